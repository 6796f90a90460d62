#include "raster/resources.h"

#include "raster/gpu_texture.h"

namespace shadelab::raster {

template <typename Original, typename Copy, typename Make>
const Copy& Resources::findOrMake(Copies<Original, Copy>& copies,
                                  const std::shared_ptr<const Original>& original, const Make& make) {
    if (const auto found = copies.find(original); found != copies.end()) {
        return found->second;
    }
    ++uploadCount_;
    return copies.emplace(original, make()).first->second;
}

const GpuMesh& Resources::mesh(const std::shared_ptr<const Mesh>& mesh) {
    return findOrMake(meshes_, mesh, [&] { return GpuMesh(*mesh); });
}

const gl::Texture& Resources::texture(const std::shared_ptr<const Texture>& texture, ColorSpace space) {
    return findOrMake(space == ColorSpace::Srgb ? colorTextures_ : dataTextures_, texture,
                      [&] { return uploadWithMipmaps(texture->image, space); });
}

const gl::Sampler& Resources::sampler(const gl::SamplerDesc& desc) {
    return samplers_.try_emplace(desc, desc).first->second;
}

const std::vector<GpuPlacements>& Resources::placements(const std::shared_ptr<const Scene>& scene) {
    return findOrMake(placements_, scene, [&] {
        std::vector<GpuPlacements> placements;
        for (const InstanceGroup& group : scene->groups()) {
            placements.emplace_back(*scene, group);
        }
        return placements;
    });
}

void Resources::drawScreen() const {
    glBindVertexArray(noAttributes_.id());
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

void Resources::releaseUnused() {
    const auto isOrphan = [](const auto& entry) { return entry.first.expired(); };
    std::erase_if(meshes_, isOrphan);
    std::erase_if(colorTextures_, isOrphan);
    std::erase_if(dataTextures_, isOrphan);
    std::erase_if(placements_, isOrphan);
}

} // namespace shadelab::raster
