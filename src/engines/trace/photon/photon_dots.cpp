#include "engines/trace/photon/photon_dots.h"

#include "base/parallel.h"
#include "base/text.h"
#include "render/post_process.h"

namespace shadelab::trace {

void PhotonDots::advance(Progress& /*progress*/) {
    const Context context(shot_, *world_);
    light_.assign(static_cast<size_t>(shot_.settings.output.size.x) * shot_.settings.output.size.y,
                  backdrop(shot_.settings));
    plot(maps_->global(), context);
    plot(maps_->caustic(), context);
}

void PhotonDots::plot(const std::vector<Photon>& photons, const Context& context) {
    const Camera& camera = context.camera;
    const ivec2 size = shot_.settings.output.size;
    std::vector<int> pixels(photons.size(), -1);
    parallelFor(photons.size(), 4096, [&](size_t i) {
        const Photon& photon = photons[i];
        const dvec2 ndc = camera.project(photon.position);
        if (camera.depthOf(photon.position) <= camera.nearPlane ||
            !(glm::max(std::abs(ndc.x), std::abs(ndc.y)) < 1)) {
            return;
        }
        const vec3 toEye = vec3(camera.pointAt(ndc, camera.nearPlane)) - photon.position;
        const TraceRay ray{photon.position + 1e-4F * photon.normal, glm::normalize(toEye),
                           glm::length(toEye)};
        if (glm::dot(toEye, photon.normal) > 0 &&
            maxComponent(context.world.transmittance(ray, false)) > 0.5F) {
            const ivec2 pixel = glm::min(ivec2(ndcToPixel(ndc, size)), size - 1);
            pixels[i] = pixel.y * size.x + pixel.x;
        }
    });
    // Many dots are each fainter, so that their density still shows.
    const float brightness = glm::min(
        0.2F * static_cast<float>(light_.size()) / static_cast<float>(maps_->global().size() + 1), 0.8F);
    for (size_t i = 0; i < photons.size(); ++i) {
        if (const float strongest = maxComponent(photons[i].flux);
            pixels[i] >= 0 && strongest > 0 && std::isfinite(strongest)) {
            light_[pixels[i]] = vec4(vec3(light_[pixels[i]]) + brightness * photons[i].flux / strongest, 1);
        }
    }
}

Image PhotonDots::picture() const {
    return postProcess(light_, shot_.settings, encoding_);
}

RenderStatus PhotonDots::status() const {
    return {counted(maps_->global().size() + maps_->caustic().size(), "dot")};
}

} // namespace shadelab::trace
