#pragma once

#include "gl/limits.h"
#include "gl/program_cache.h"
#include "render/gpu/gpu_mesh.h"
#include "render/gpu/gpu_texture.h"
#include "render/probes/probe_bake.h"
#include "render/user_shader/user_programs.h"
#include "scene/environment.h"

#include <list>
#include <set>

namespace shadelab {

std::span<const EmbeddedFile> builtInShaders();

/// The GPU's copies of scene data, made on first use and kept for as long as the originals live, and the
/// programs. Renderers on one context share them.
class GpuResources {
public:
    explicit GpuResources(fs::path shaderFolder = {}, const gl::Limits& limits = gl::queryLimits())
        : limits_(limits), programs_(builtInShaders(), std::move(shaderFolder)) {}

    const gl::Limits& limits() const { return limits_; }
    /// Prints a warning, unless it has printed the same before.
    void warnOnce(const std::string& warning);
    /// True if a texture that is in use was scaled down, as the GPU had no memory for it.
    bool hasShrunkTextures() const { return !shrunk_.empty(); }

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

    gl::Limits limits_;
    std::set<std::string> warnings_;
    std::vector<std::weak_ptr<const Texture>> shrunk_;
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
