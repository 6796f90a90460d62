// A shadow map's depth, made even in distance from the near plane to the far. `ratio` is near over far.
float evenDepth(float depth, float ratio) {
    return depth * ratio / (1.0 - depth + depth * ratio);
}
