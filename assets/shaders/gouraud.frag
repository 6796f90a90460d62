#version 330 core
// Exercise 3: Gouraud shading. Your part is in gouraud.vert.

in vec3 vLight; // Blended from the triangle's three corners.

out vec4 color;

void main() {
    color = vec4(vLight, 1.0);
}
