export const QUIZZES = {
  sunset: [
    { id: 'sun', time: 2500, label: 'Quiz 1', question: 'Is the sun going down?', answer: 'yes' },
    { id: 'house', time: 5000, label: 'Quiz 2', question: 'Is there a house on the hills?', answer: 'no' },
    { id: 'sky', time: 7000, label: 'Quiz 3', question: 'Has the sky grown darker?', answer: 'yes' },
  ],
  sunrise: [{ id: 'haze', time: 5500, label: 'Quiz', question: 'Are the far hills the darkest?', answer: 'no' }],
  grade: [{ id: 'hue', time: 5500, label: 'Quiz', question: 'Has the grade changed the hue?', answer: 'yes' }],
};
