#pragma once

#include "gl/program_cache.h"
#include "render/gpu/gpu_mesh.h"
#include "render/gpu/gpu_texture.h"
#include "render/probes/probe_bake.h"
#include "render/user_shader/user_programs.h"
#include "scene/environment.h"

#include <list>

namespace shadelab {

std::span<const EmbeddedFile> builtInShaders();

/// The GPU's copies of scene data, made on first use and kept for as long as the originals live, and the
/// programs. Renderers on one context share them.
class GpuResources {
public:
    explicit GpuResources(fs::path shaderFolder = {})
        : programs_(builtInShaders(), std::move(shaderFolder)) {}

    gl::ProgramCache& programs() { return programs_; }
    SharedBakes& bakes() { return bakes_; }
    const UserPrograms& programs(const std::shared_ptr<const UserShader>& shader);
    const GpuMesh& mesh(const std::shared_ptr<const Mesh>& mesh);
    const gl::Texture& texture(const std::shared_ptr<const Texture>& texture);
    const gl::Texture& ripMap(const std::shared_ptr<const Texture>& texture);
    /// One array for them all.
    const gl::Texture& packed(const TextureList& textures);
    const gl::Texture& sharpCube(const std::shared_ptr<const Environment>& environment);
    const gl::Texture& glossyCube(const std::shared_ptr<const Environment>& environment);
    const gl::Sampler& sampler(const gl::SamplerDesc& desc);

    const GpuPlacements& placements(const std::shared_ptr<const Scene>& scene, const InstanceGroup& group);

    /// Runs the program in use, whose vertex stage is screen.vert, over the whole viewport.
    void drawScreen() const;

    /// Frees the copies whose originals are gone, and the arrays that the last few frames did not read.
    void releaseUnused();

    /// Grows with each compile and upload. A frame during which it grew took longer than the next will.
    size_t setUpCount() const { return uploadCount_ + programs_.compileCount(); }

private:
    struct Pack {
        std::vector<std::weak_ptr<const Texture>> textures;
        gl::Texture array;
        int idleFrames = 0;
    };

    template <typename Original, typename Copy>
    using Copies = std::map<std::weak_ptr<const Original>, Copy, std::owner_less<>>;

    template <typename Original, typename Copy, typename Make>
    Copy& findOrMake(Copies<Original, Copy>& copies, const std::shared_ptr<const Original>& original,
                     const Make& make);

    gl::ProgramCache programs_;
    SharedBakes bakes_;
    Copies<UserShader, UserPrograms> userPrograms_;
    Copies<Mesh, GpuMesh> meshes_;
    Copies<Texture, gl::Texture> textures_;
    Copies<Texture, gl::Texture> ripMaps_;
    std::list<Pack> packs_;
    Copies<Environment, gl::Texture> sharpCubes_;
    Copies<Environment, gl::Texture> glossyCubes_;
    Copies<Scene, std::map<const InstanceGroup*, GpuPlacements>> placements_;
    std::map<gl::SamplerDesc, gl::Sampler> samplers_;
    gl::VertexArray noAttributes_;
    size_t uploadCount_ = 0;
};

} // namespace shadelab
