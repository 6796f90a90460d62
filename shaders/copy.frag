// Copies a texture of the target's size, for the blending unit to combine.
uniform sampler2D uSource;

layout(location = 0) out vec4 fragColor;

void main() {
    fragColor = texelFetch(uSource, ivec2(gl_FragCoord.xy), 0);
}
