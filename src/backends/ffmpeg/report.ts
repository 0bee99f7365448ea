// ffprobe's JSON output.

export type Tags = Partial<Record<string, string>>;

export interface Report {
  streams?: Stream[];
  format?: { format_name: string; duration?: string; start_time?: string; tags?: Tags };
}

export interface Stream {
  index: number;
  codec_type: string;
  codec_name?: string;
  width?: number;
  height?: number;
  has_b_frames?: number;
  sample_aspect_ratio?: string;
  pix_fmt?: string;
  r_frame_rate: string;
  start_time?: string;
  color_range?: string;
  color_space?: string;
  color_primaries?: string;
  color_transfer?: string;
  sample_rate?: string;
  channels?: number;
  disposition: { attached_pic: number; default: number; visual_impaired: number };
  tags?: Tags;
  side_data_list?: { displaymatrix?: string }[];
}
