// Lays a picture with straight alpha over another, or with CHECKERS over a chequerboard. With OUTLINE, it draws a line
// round all that the picture covers.
uniform sampler2D uLayer;
uniform vec2 uLineWidth; // In uv. For CHECKERS, that of a square.
uniform vec3 uLineColor;

in vec2 vScreenUv;

layout(location = 0) out vec4 fragColor;

float coverageAt(vec2 offset) {
    return textureLod(uLayer, vScreenUv + offset * uLineWidth, 0.0).a;
}

float coverageWithin(float widths) {
    float straight = max(max(coverageAt(vec2(widths, 0.0)), coverageAt(vec2(-widths, 0.0))),
                         max(coverageAt(vec2(0.0, widths)), coverageAt(vec2(0.0, -widths))));
    return max(straight, coverageAt(vec2(0.0)));
}

void main() {
#if OUTLINE
    // A dark rim on both sides lets the line show beside a surface of its own colour.
    float line = coverageWithin(1.5) - coverageWithin(0.5);
    float rim = coverageWithin(2.0) - coverageAt(vec2(0.0));
    fragColor = vec4(uLineColor * max(line, 0.0), max(line, 0.8 * rim));
#elif CHECKERS
    vec4 color = textureLod(uLayer, vScreenUv, 0.0);
    vec2 square = floor(vScreenUv / uLineWidth);
    fragColor = vec4(mix(vec3(0.24 + 0.1 * mod(square.x + square.y, 2.0)), color.rgb, color.a), 1.0);
#else
    vec4 color = textureLod(uLayer, vScreenUv, 0.0);
    fragColor = vec4(color.rgb, 1.0) * color.a;
#endif
}
