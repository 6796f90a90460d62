// Stretches a level of bloom's pyramid over a finer one. Four bilinear taps round off its texels.
uniform sampler2D uSource;

in vec2 vScreenUv;

layout(location = 0) out vec4 fragColor;

void main() {
    vec2 offset = 0.5 / vec2(textureSize(uSource, 0));
    vec2 across = vec2(offset.x, -offset.y);
    fragColor = 0.25 * (textureLod(uSource, vScreenUv + offset, 0.0) + textureLod(uSource, vScreenUv - offset, 0.0) +
                        textureLod(uSource, vScreenUv + across, 0.0) + textureLod(uSource, vScreenUv - across, 0.0));
}
