// One triangle that covers the viewport. It needs no vertex buffer.
out vec2 vScreenUv;

void main() {
    vScreenUv = vec2(gl_VertexID == 1 ? 2.0 : 0.0, gl_VertexID == 2 ? 2.0 : 0.0);
    gl_Position = vec4(vScreenUv * 2.0 - 1.0, 1.0, 1.0);
}
