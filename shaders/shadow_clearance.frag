// One of the three steps that make a shadow map's clearance. engines/raster/shadows/shadow_clearance.h describes it.
layout(location = 0) out float clearance;

const float CLEAR = 1e9;

#if FROM_DEPTH
uniform sampler2DArray uSource;
uniform int uLayer;

// The nearest depth in this cell. The taps meet each of its rows and columns, so no line across it is missed.
void main() {
    const int TAPS = 32;
    float nearest = 1.0;
    for (int i = 0; i < TAPS; ++i) {
        vec2 inCell = (vec2(i, i * 13 % TAPS) + 0.5) / float(TAPS);
        nearest = min(nearest, textureLod(uSource, vec3((floor(gl_FragCoord.xy) + inCell) / float(CELLS), uLayer), 0.0).r);
    }
    clearance = nearest < 1.0 ? nearest : CLEAR;
}
#else
uniform sampler2D uSource;
uniform vec2 uStep;
uniform float uDepthPerCell; // How far behind a caster its penumbra has spread by one cell.
uniform int uReach;          // In cells.

void main() {
    clearance = CLEAR;
    for (int i = -uReach; i <= uReach; ++i) {
        float caster = textureLod(uSource, (gl_FragCoord.xy + uStep * float(i)) / float(CELLS), 0.0).r;
        clearance = min(clearance, caster + uDepthPerCell * float(max(abs(i) - 1, 0)));
    }
}
#endif
