// The key of protected.mpd, in hexadecimal.
export const KEY_ID = '6d656469612d6374726c2d6b65792d31';
export const KEY = '00112233445566778899aabbccddeeff';
