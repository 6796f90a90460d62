// Reads the G-buffer, which engines/raster/deferred/g_buffer.h describes.
#include "lib/indirect/octahedral.glsl"

#if G_BUFFER_SAMPLES > 1
uniform sampler2DMS uGDepths;
uniform sampler2DMSArray uGVectors;
uniform sampler2DMSArray uGValues;
#else
uniform sampler2D uGDepths;
uniform sampler2DArray uGVectors;
uniform sampler2DArray uGValues;
#endif

// A texel is a pixel's x and y, and the number of its sample.
float depthAt(ivec3 texel) {
    return texelFetch(uGDepths, texel.xy, texel.z).r;
}

mat2x3 vectorsAt(ivec3 texel, int layer) {
    vec4 both = 2.0 * texelFetch(uGVectors, ivec3(texel.xy, layer), texel.z) - 1.0;
    return mat2x3(fromOctahedral(both.xy), fromOctahedral(both.zw));
}

vec4 valuesAt(ivec3 texel, int layer) {
    return texelFetch(uGValues, ivec3(texel.xy, layer), texel.z);
}
