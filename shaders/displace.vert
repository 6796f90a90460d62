#include "lib/place_vertex.glsl"

out Vertex vPlaced;

void main() {
    vPlaced = placedVertex();
}
