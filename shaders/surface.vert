#include "lib/emit_vertex.glsl"
#include "lib/place_vertex.glsl"

void main() {
    Vertex vertex = placedVertex();
    emitVertex(vertex, vertex.normal);
}
