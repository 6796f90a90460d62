#pragma once

#include "engines/raster/frame.h"

namespace shadelab::raster {

/// Fills the inputs of a user's shader, and keeps the data that only such a shader needs. That works in the
/// file's own coordinates, and not in the unit space of shadelab's shaders.
class ShaderInputs {
public:
    /// While it lives, the program is in use, and the item's vertex array is bound.
    class [[nodiscard]] Binding {
    public:
        Binding(const UserProgram& program, const DrawItem& item) : program_(program), item_(item) {}
        Binding(const Binding&) = delete;
        Binding& operator=(const Binding&) = delete;
        ~Binding();

        /// Sets the matrices of one of the item's instances.
        void place(size_t instance) const;

    private:
        const UserProgram& program_;
        const DrawItem& item_;
    };

    ShaderInputs();

    Binding bind(const UserProgram& program, Frame& frame, const Viewpoint& viewpoint, const DrawItem& item);
    /// Until the next call, shaders read this map of the first light. Without one, nothing is in shadow.
    void setShadow(const gl::Texture* depths, const dmat4& worldToClip);
    /// Frees the data of meshes that are gone.
    void releaseUnused();

private:
    /// A mesh's own buffers have it centred and scaled, and hold its uvs as they are stored.
    struct FileVertices {
        VertexBuffer positions;
        std::vector<std::tuple<size_t, UvTransform, VertexBuffer>> uvs; ///< By their set.
    };

    struct TurnedEnvironment {
        std::shared_ptr<const Environment> original;
        mat3 rotation;
        float intensity;
        gl::Texture cube;
    };

    FileVertices& verticesOf(const DrawItem& item);
    const VertexBuffer* uvsOf(const DrawItem& item);
    const gl::Texture& environmentOf(Frame& frame);
    void bindVertices(const UserProgram& program, const DrawItem& item);
    void bindTextures(const gl::Program& program, Frame& frame, const Viewpoint& viewpoint,
                      const DrawItem& item);

    gl::VertexArray vertexArray_;
    std::map<std::weak_ptr<const Mesh>, FileVertices, std::owner_less<>> vertices_;
    gl::Texture white_;
    gl::Texture flatNormals_;
    gl::RenderTarget noShadow_{{.color = GL_R8, .depth = GL_DEPTH_COMPONENT32F}};
    const gl::Texture* shadow_ = nullptr;
    mat4 lightMatrix_{1};
    std::optional<TurnedEnvironment> turned_;
};

/// Takes the world to a viewpoint's clip space, with a w of 1, or of the depth in the world's units.
dmat4 worldToClip(const Scene& scene, const dmat4& unitSpaceToClip);

} // namespace shadelab::raster
