// Colours each pixel by how many surfaces covered it.
uniform sampler2D uLayerCounts;
uniform vec4 uBackground;

layout(location = 0) out vec4 fragColor;

// Each is brighter than the last, so the order survives in grey.
const vec3 HEAT[8] = vec3[](
    vec3(0.13, 0.16, 0.55), vec3(0.45, 0.18, 0.66), vec3(0.74, 0.22, 0.52), vec3(0.93, 0.35, 0.27),
    vec3(0.99, 0.56, 0.15), vec3(1.00, 0.77, 0.18), vec3(1.00, 0.93, 0.50), vec3(1.00, 1.00, 1.00));

void main() {
    int layers = int(texelFetch(uLayerCounts, ivec2(gl_FragCoord.xy), 0).r + 0.5);
    fragColor = layers == 0 ? uBackground : vec4(HEAT[clamp(layers - 1, 0, 7)], 1.0);
}
