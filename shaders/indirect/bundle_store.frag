// Puts a bundle's layers side by side, after a tile with their depths, so that a ray takes two lookups.
uniform sampler2D uDepth0, uDepth1, uDepth2, uDepth3;
uniform sampler2D uLight0, uLight1, uLight2, uLight3;

layout(location = 0) out vec4 fragColor;

void main() {
    int side = textureSize(uDepth0, 0).x;
    ivec2 texel = ivec2(gl_FragCoord.xy) % side;
    int tile = int(gl_FragCoord.x) / side;
    if (tile == 0) {
        vec4 depths = vec4(texelFetch(uDepth0, texel, 0).r, texelFetch(uDepth1, texel, 0).r,
                           texelFetch(uDepth2, texel, 0).r, texelFetch(uDepth3, texel, 0).r);
        fragColor = vec4(depths.xyz, depths.w == 0.0 ? 1.0 : depths.w); // The last one is cleared to 0.
    } else {
        fragColor = tile == 1   ? texelFetch(uLight0, texel, 0)
                    : tile == 2 ? texelFetch(uLight1, texel, 0)
                    : tile == 3 ? texelFetch(uLight2, texel, 0)
                                : texelFetch(uLight3, texel, 0);
    }
}
