// Reads the picture's own depths and normals, for occlusion on the screen.
#include "lib/indirect/octahedral.glsl"
#include "lib/view.glsl"

uniform sampler2D uDepths;
uniform sampler2D uNormals;
uniform mat4 uClipToScene;
uniform float uRadius;
uniform vec2 uFrameNoise;

vec2 screenSize() {
    return vec2(textureSize(uDepths, 0));
}

bool isOnScreen(vec2 pixel) {
    return all(greaterThanEqual(pixel, vec2(0.0))) && all(lessThan(pixel, screenSize()));
}

float depthAt(vec2 pixel) {
    return texelFetch(uDepths, ivec2(clamp(pixel, vec2(0.0), screenSize() - 1.0)), 0).r;
}

vec3 unproject(vec2 pixel, float depth) {
    vec4 point = uClipToScene * vec4(vec3(pixel / screenSize(), depth) * 2.0 - 1.0, 1.0);
    return point.xyz / point.w;
}

// The surface at the centre of the pixel that holds `pixel`.
vec3 positionAt(vec2 pixel) {
    return unproject(floor(pixel) + 0.5, depthAt(pixel));
}

float pixelWidthAt(vec3 position) {
    return (uViewProjection * vec4(position, 1.0)).w / uPixelsPerUnit;
}

// The surface at this pixel.
struct Center {
    vec3 P;
    vec3 N;
    vec3 faceNormal;
    float pixelWidth;
};

Center centerAtPixel() {
    vec3 P = positionAt(gl_FragCoord.xy);
    vec4 normals = texelFetch(uNormals, ivec2(gl_FragCoord.xy), 0);
    return Center(P, fromOctahedral(normals.xy), fromOctahedral(normals.zw), pixelWidthAt(P));
}

// True if a pixel shows a surface above the centre's own triangle, so that neither a plane nor a coarse mesh hides itself.
bool mayOcclude(Center c, vec2 pixel, vec3 toSurface) {
    return isOnScreen(pixel) && depthAt(pixel) < 1.0 &&
           dot(toSurface, c.faceNormal) > 0.02 * length(toSurface) + 0.1 * c.pixelWidth;
}

// Two numbers from 0 to 1 that are evenly spread over any 4 by 4 pixels, which the blur then averages.
vec2 interleavedNoise() {
    ivec2 pixel = ivec2(gl_FragCoord.xy) & 3;
    int rank = ((pixel.x + pixel.y) & 3) * 4 + pixel.x;
    return fract(vec2(rank, (rank * 7) & 15) / 16.0 + uFrameNoise);
}
