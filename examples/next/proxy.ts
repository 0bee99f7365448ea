import { NextResponse, type NextRequest } from 'next/server';

export const config = { matcher: '/private/:file+' };

/** Stands in for a media server that wants a token. */
export function proxy(request: NextRequest) {
  if (request.headers.get('Authorization') !== 'Bearer example-token') return new NextResponse(null, { status: 401 });
  return NextResponse.rewrite(new URL(request.nextUrl.pathname.replace('/private/', '/media/'), request.url));
}
