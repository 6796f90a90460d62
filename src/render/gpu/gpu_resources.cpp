#include "render/gpu/gpu_resources.h"

#include "base/algorithm.h"
#include "base/report.h"

namespace shadelab {

template <typename Original, typename Copy, typename Make>
Copy& GpuResources::findOrMake(Copies<Original, Copy>& copies,
                               const std::shared_ptr<const Original>& original, const Make& make) {
    if (const auto found = copies.find(original); found != copies.end()) {
        return found->second;
    }
    ++uploadCount_;
    return copies.emplace(original, make()).first->second;
}

void GpuResources::warnOnce(const std::string& warning) {
    if (warnings_.insert(warning).second) {
        reportWarning(warning);
    }
}

const UserPrograms& GpuResources::programs(const std::shared_ptr<const UserShader>& shader) {
    return findOrMake(userPrograms_, shader, [&] { return UserPrograms(*shader); });
}

const GpuMesh& GpuResources::mesh(const std::shared_ptr<const Mesh>& mesh) {
    return findOrMake(meshes_, mesh, [&] { return GpuMesh(*mesh); });
}

const gl::Texture& GpuResources::texture(const std::shared_ptr<const Texture>& texture) {
    return findOrMake(textures_, texture, [&] {
        gl::Texture copy = uploadWithMipmaps(texture->image(), texture->space(), texture->weighting());
        if (copy.desc().size != uploadedSize(texture->image())) {
            shrunk_.push_back(texture);
        }
        return copy;
    });
}

const gl::Texture& GpuResources::ripMap(const std::shared_ptr<const Texture>& texture) {
    return findOrMake(ripMaps_, texture, [&] { return uploadOneLevel(texture->ripMap(), texture->space()); });
}

const gl::Texture& GpuResources::packed(const TextureList& textures) {
    for (Pack& pack : packs_) {
        if (std::equal(pack.textures.begin(), pack.textures.end(), textures.begin(), textures.end(),
                       [](const auto& own, const auto& wanted) { return own.lock() == wanted; })) {
            pack.idleFrames = 0;
            return pack.array;
        }
    }
    ++uploadCount_;
    gl::Texture array = uploadPacked(textures);
    return packs_.emplace_back(Pack{{textures.begin(), textures.end()}, std::move(array)}).array;
}

const gl::Texture& GpuResources::sharpCube(const std::shared_ptr<const Environment>& environment) {
    return findOrMake(sharpCubes_, environment, [&] { return uploadCube(environment->sharpLevels()); });
}

const gl::Texture& GpuResources::glossyCube(const std::shared_ptr<const Environment>& environment) {
    return findOrMake(glossyCubes_, environment, [&] { return uploadCube(environment->glossyLevels()); });
}

const gl::Sampler& GpuResources::sampler(const gl::SamplerDesc& desc) {
    return samplers_.try_emplace(desc, desc).first->second;
}

const GpuPlacements& GpuResources::placements(const std::shared_ptr<const Scene>& scene,
                                              const InstanceGroup& group) {
    auto& ofScene =
        findOrMake(placements_, scene, [] { return std::map<const InstanceGroup*, GpuPlacements>(); });
    return ofScene.try_emplace(&group, *scene, group).first->second;
}

void GpuResources::drawScreen() const {
    glBindVertexArray(noAttributes_.id());
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

void GpuResources::releaseUnused() {
    const auto isOrphan = [](const auto& entry) { return entry.first.expired(); };
    std::erase_if(userPrograms_, isOrphan);
    std::erase_if(meshes_, isOrphan);
    std::erase_if(textures_, isOrphan);
    std::erase_if(shrunk_, [](const auto& texture) { return texture.expired(); });
    std::erase_if(ripMaps_, isOrphan);
    std::erase_if(sharpCubes_, isOrphan);
    std::erase_if(glossyCubes_, isOrphan);
    std::erase_if(placements_, isOrphan);
    // An edit or a moving map makes a new array of textures that all live on.
    constexpr int kMostIdleFrames = 8;
    for (Pack& pack : packs_) {
        ++pack.idleFrames;
    }
    std::erase_if(packs_, [](const Pack& pack) {
        return pack.idleFrames > kMostIdleFrames ||
               anyOf(pack.textures, [](const auto& texture) { return texture.expired(); });
    });
}

} // namespace shadelab
