// A scale of colours from 0 to 7, already sRGB. Each is brighter than the last, so the order survives in grey.
const vec3 HEAT[8] = vec3[](
    vec3(0.13, 0.16, 0.55), vec3(0.45, 0.18, 0.66), vec3(0.74, 0.22, 0.52), vec3(0.93, 0.35, 0.27),
    vec3(0.99, 0.56, 0.15), vec3(1.00, 0.77, 0.18), vec3(1.00, 0.93, 0.50), vec3(1.00, 1.00, 1.00));

vec3 heat(float level) {
    level = clamp(level, 0.0, 7.0);
    int lower = min(int(level), 6);
    return mix(HEAT[lower], HEAT[lower + 1], level - float(lower));
}
