import { MediaCtrlError } from '../util/errors.js';
import { identify, type FileType, type Signature } from './file-types.js';

/* eslint-disable no-control-regex -- the patterns match bytes, one character each */

const SIGNATURES: readonly Signature[] = [
  [/^(\xff\x0a|\0\0\0\x0cJXL )/, 'image/jxl', 'a JPEG XL image'],
  [/^BM.{4}\0{4}/s, 'image/bmp', 'a BMP image'],
  [/^(II\*\0|MM\0\*)/, 'image/tiff', 'a TIFF image'],
  [/^\0\0\x01\0[^\0]\0/, 'image/x-icon', 'an icon'],
  [/^\s*(<[?!][^>]*>\s*)*<MPD[\s>]/, 'application/dash+xml', 'a DASH manifest'],
  [/^\s*(<[?!][^>]*>\s*)*<svg[\s>]/, 'image/svg+xml', 'an SVG image'],
  [/^%PDF-/, 'application/pdf', 'a PDF document'],
  [/^PK\x03\x04/, 'application/zip', 'a ZIP archive'],
  [
    /^\s*(<\?[^>]*>\s*)?<(!doctype html|!--|html|head|body|meta|title|script|form|div|h1|p)\b/i,
    'text/html',
    'an HTML page',
  ],
];

/** The formats that only the ffmpeg backend plays. Some have no registered type, and get one in the usual form. */
const FFMPEG_FORMATS: readonly Signature[] = [
  [/^.{4}ftyp3g/s, 'video/3gpp', 'a 3GP file'],
  [/^RIFF.{4}AVI /s, 'video/x-msvideo', 'an AVI file'],
  [/^FLV\x01/, 'video/x-flv', 'an FLV file'],
  [/^0&\xb2u\x8ef\xcf\x11/, 'video/x-ms-asf', 'a Windows Media file'],
  [/^\xb7\xd8\0 7I\xda\x11/, 'video/x-ms-wtv', 'a Windows TV recording'],
  [/^(\0\0\x01[\xb3\xba]|RIFF.{4}CDXA)/s, 'video/mpeg', 'an MPEG-1 or MPEG-2 file'],
  [/^\x06\x0e\+4\x02\x05\x01\x01\r\x01\x02/, 'application/mxf', 'an MXF file'],
  [/^\0{4}\x01\xbc.{8}\xe1\xe2/s, 'application/gxf', 'a GXF file'],
  [/^(\.RMF|\.RMP|\.ra\xfd)/, 'application/vnd.rn-realmedia', 'a RealMedia file'],
  [/^\x1f\x07\0[?\xbf]/, 'video/dv', 'a DV file'],
  [/^nut\/multimedia/, 'video/x-nut', 'a NUT file'],
  [/^DKIF/, 'video/x-ivf', 'an IVF file'],
  [/^YUV4MPEG2/, 'video/x-yuv4mpeg', 'a Y4M file'],
  [/^NSV[fs]/, 'video/x-nsv', 'a Nullsoft video'],
  [/^RIFF.{4}AMV /s, 'video/x-amv', 'an AMV file'],
  [/^[FC]WS[\x01-\x32]/, 'application/x-shockwave-flash', 'a Flash file'],
  [/^(BIK|KB2)[a-z]/, 'video/vnd.radgamettools.bink', 'a Bink video'],
  [/^SMK[24]/, 'video/vnd.radgamettools.smacker', 'a Smacker video'],
  [/^\x84\x10\xff{4}/, 'video/x-roq', 'a RoQ video'],
  [/^.{4}[\x11\x12]\xaf/s, 'video/x-flic', 'a FLIC animation'],
  [/^BBCD/, 'video/x-dirac', 'a bare Dirac stream'],
  [/^\0\0\x02\x80[\x01\x03]/, 'video/x-dnxhd', 'a bare DNxHD stream'],
  [/^\0{2,3}\x01[@F]\x01/, 'video/h265', 'a bare HEVC stream'],
  [/^\0{2,3}\x01[\x06\t'Gg]/, 'video/h264', 'a bare H.264 stream'],
  [/^\0\0\x01\xb0/, 'video/mp4v-es', 'a bare MPEG-4 stream'],
  [/^\0\0\x01\x0f/, 'video/vc1', 'a bare VC-1 stream'],
  [/^\0\0\x80[\x02\x06]/, 'video/h263', 'a bare H.263 stream'],
  [/^\x0bw/, 'audio/ac3', 'an AC-3 file'],
  [/^(\x7f\xfe\x80\x01|\xfe\x7f\x01\x80|DTSHDHDR)/, 'audio/vnd.dts', 'a DTS file'],
  [/^.{4}\xf8ro[\xba\xbb]/s, 'audio/vnd.dolby.mlp', 'a TrueHD or MLP file'],
  [/^#!AMR/, 'audio/amr', 'an AMR file'],
  [/^#!iLBC/, 'audio/ilbc', 'an iLBC file'],
  [/^MAC /, 'audio/x-ape', 'an APE (Monkey’s Audio) file'],
  [/^wvpk/, 'audio/x-wavpack', 'a WavPack file'],
  [/^TTA1/, 'audio/x-tta', 'a TTA file'],
  [/^tBaK/, 'audio/x-tak', 'a TAK file'],
  [/^ajkg/, 'audio/x-shorten', 'a Shorten file'],
  [/^(MPCK|MP\+)/, 'audio/x-musepack', 'a Musepack file'],
  [/^caff/, 'audio/x-caf', 'a CAF file'],
  [/^riff\.\x91\xcf\x11/, 'audio/x-w64', 'a Wave64 file'],
  [/^(DSD \x1c|FRM8)/, 'audio/x-dsd', 'a DSD file'],
  [/^(ea3|EA3)[\x01-\x04]/, 'audio/x-oma', 'an OpenMG file'],
  [/^RIFF.{4}QLCM/s, 'audio/qcelp', 'a QCP file'],
  [/^RIFF.{4}XWMA/s, 'audio/x-xwma', 'an xWMA file'],
  [/^Creative Voice File/, 'audio/x-voc', 'a VOC file'],
  [/^FORM.{4}(8SVX|16SV|MAUD)/s, 'audio/x-iff', 'an Amiga sound file'],
  [/^NIST_1A/, 'audio/x-nist', 'a NIST SPHERE file'],
  [/^(d\xa3[\x01-\x04]\0|\0[\x01-\x04]\xa3d)/, 'audio/x-ircam', 'an IRCAM file'],
  [/^(\.SoX|XoS\.)/, 'audio/x-sox', 'a SoX file'],
  [/^TWIN\d{8}/, 'audio/x-twinvq', 'a TwinVQ file'],
  [/^MMMD/, 'application/vnd.smaf', 'a SMAF file'],
  [/^V[\xe0-\xe7]/, 'audio/mp4a-latm', 'an AAC file in LATM'],
];

/** A transport stream that starts in the middle of a packet. */
const JOINED_BROADCAST: Signature = [/^.{1,187}?(G.{187}){8}/s, 'video/mp2t'];

/** Identifies a file that has none of the signatures in `file-types.ts`. */
export function identifyRare(head: Uint8Array): FileType | undefined {
  const forFfmpeg = identify(head, FFMPEG_FORMATS);
  return (
    identify(head, SIGNATURES) ??
    (forFfmpeg && { ...forFfmpeg, needsFfmpeg: true }) ??
    identify(head, [JOINED_BROADCAST])
  );
}

/** As `identifyRare`, but throws for an empty file and for an HTML page. */
export function identifyOrRefuse(head: Uint8Array, isLocal: boolean): FileType | undefined {
  if (!head.length) throw new MediaCtrlError('unsupported', `The file is empty${isLocal ? ', or is a folder' : ''}.`);
  const type = identifyRare(head);
  if (type?.type !== 'text/html') return type;
  const advice = isLocal ? '' : ' Check the address, and whether it needs a login.';
  throw new MediaCtrlError('unsupported', `This is an HTML page, not media.${advice}`);
}
