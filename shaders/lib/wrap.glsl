// Wraps texels as a sampler would, for the maps that the shader filters itself. The numbers are those of Wrap.
const int WRAP_CLAMP = 1;
const int WRAP_MIRROR = 2;

// The texels on either side of `place`, which counts from the first texel's centre: the lower in xy, the higher in zw.
ivec4 texelsAround(vec2 place, vec2 size, ivec2 wrap) {
    vec4 at = floor(place).xyxy + vec4(0.5, 0.5, 1.5, 1.5);
    vec4 sides = size.xyxy;
    at = mix(mix(mod(at, sides), sides - abs(mod(at, 2.0 * sides) - sides), equal(wrap.xyxy, ivec4(WRAP_MIRROR))), at,
             equal(wrap.xyxy, ivec4(WRAP_CLAMP)));
    return ivec4(clamp(at, vec4(0.0), sides - 1.0));
}
