#include "engines/raster/user_shader/shader_inputs.h"

#include "base/algorithm.h"
#include "engines/raster/material_samplers.h"
#include "material/classic_terms.h"
#include "render/part_maps.h"
#include "render/user_shader/inputs.h"

#include <glm/gtc/matrix_access.hpp>
#include <glm/gtc/matrix_transform.hpp>

namespace shadelab::raster {
namespace {

gl::Texture textureOfOneColor(const vec3& color) {
    Image texel(ivec2(1), 4, SampleType::Float);
    texel.set(0, 0, vec4(color, 1));
    gl::Texture texture({.format = GL_RGBA32F});
    texture.upload(texel);
    return texture;
}

void setTransforms(const gl::Program& program, const Frame& frame, const Viewpoint& viewpoint) {
    // For a shadow too, uView stays the camera's, so that what is moved in eye space casts the right one.
    const dmat4 view = frame.worldCamera.viewMatrix();
    const dmat4 toClip = worldToClip(frame.scene, viewpoint.viewProjection);
    program.set("uView", mat4(view));
    program.set("uProjection", mat4(toClip * glm::inverse(view)));
    program.set("uEye", vec3(frame.worldCamera.eye));
    program.set("uTime", static_cast<float>(frame.settings.animation.time.value_or(0)));
    const dmat4 pixelToClip =
        glm::scale(glm::translate(dmat4(1), dvec3(-1)), dvec3(2.0 / dvec2(viewpoint.size), 2));
    program.set("shadelabPixelToWorld", mat4(glm::inverse(toClip) * pixelToClip));
}

void setLights(const gl::Program& program, const Frame& frame) {
    const std::vector<Light>& lights = frame.settings.lighting.lights;
    const size_t count = std::min(lights.size(), kShaderLights);
    std::array<vec4, kShaderLights> positions{};
    std::array<vec3, kShaderLights> colors{};
    positions.fill(vec4(0, 0, 1, 0)); // So that a loop over all eight normalises no zero.
    for (size_t i = 0; i < count; ++i) {
        const Light light = inWorld(lights[i], frame.worldCamera);
        positions[i] = light.hasPosition() ? dvec4(light.position, 1) : dvec4(-light.direction, 0);
        colors[i] = light.color;
    }
    program.set("uLightCount", static_cast<int>(count));
    program.setNumbers("uLightPosition", {&positions[0].x, 4 * kShaderLights});
    program.setNumbers("uLightColor", {&colors[0].x, 3 * kShaderLights});
}

void setMaterial(const gl::Program& program, const Frame& frame, const ShadingMaterial& material) {
    const ClassicTerms terms = classicTermsOf(material);
    program.set("uAmbient", vec3(frame.settings.lighting.ambient) * terms.ka);
    program.set("uKd", terms.kd);
    program.set("uKs", terms.ks);
    program.set("uNs", terms.ns);
}

void setControls(const gl::Program& program, Frame& frame) {
    for (const ShaderControl& control : frame.resources.programs(frame.shot.shader).report().controls) {
        const std::vector<double> value = control.valueIn(frame.settings.shader.params);
        program.setNumbers(control.name, std::vector<float>(value.begin(), value.end()));
    }
}

} // namespace

dmat4 worldToClip(const Scene& scene, const dmat4& unitSpaceToClip) {
    const dmat4 toClip = unitSpaceToClip * scene.space().fromOuter(dmat4(1));
    const double depthScale = glm::length(dvec3(glm::row(toClip, 3)));
    return depthScale > 0 ? toClip / depthScale : toClip;
}

ShaderInputs::Binding::~Binding() {
    for (const auto& [name, input] : program_.vertexInputs) {
        glDisableVertexAttribArray(input.location);
        glVertexAttrib4f(input.location, 0, 0, 0,
                         1); // shadelab's shaders read this where a mesh has no array.
    }
}

void ShaderInputs::Binding::place(size_t instance) const {
    const dmat4& toWorld = item_.group->instances[instance].toWorld;
    program_.program.set("uModel", mat4(toWorld));
    program_.program.set("uNormalMatrix", Placement::of(toWorld).normalTransform);
}

ShaderInputs::ShaderInputs()
    : white_(textureOfOneColor(vec3(1))), flatNormals_(textureOfOneColor({0.5F, 0.5F, 1})) {
    noShadow_.clear(vec4(0));
}

ShaderInputs::Binding ShaderInputs::bind(const UserProgram& program, Frame& frame, const Viewpoint& viewpoint,
                                         const DrawItem& item) {
    program.program.use();
    setTransforms(program.program, frame, viewpoint);
    setLights(program.program, frame);
    setMaterial(program.program, frame, item.material);
    setControls(program.program, frame);
    bindTextures(program.program, frame, viewpoint, item);
    bindVertices(program, item);
    return {program, item};
}

void ShaderInputs::setShadow(const gl::Texture* depths, const dmat4& worldToClip) {
    shadow_ = depths;
    lightMatrix_ = worldToClip;
}

void ShaderInputs::releaseUnused() {
    std::erase_if(vertices_, [](const auto& entry) { return entry.first.expired(); });
}

ShaderInputs::FileVertices& ShaderInputs::verticesOf(const DrawItem& item) {
    if (!vertices_.contains(item.mesh)) {
        const UnitSpace& space = item.group->model->polygons().space;
        const auto inFile = [&](const vec3& position) { return vec3(space.toOuter(position)); };
        vertices_.emplace(item.mesh, FileVertices{VertexBuffer(mapToVector(item.mesh->positions, inFile))});
    }
    return vertices_.find(item.mesh)->second;
}

/// A shader has one set of uvs, so they are those of the first of its maps, with that map's transform.
const VertexBuffer* ShaderInputs::uvsOf(const DrawItem& item) {
    constexpr std::array kRoles = {MapRole::Diffuse, MapRole::Normal, MapRole::Height};
    const MapRole* role = findIf(kRoles, [&](MapRole some) { return !!item.material.maps[some]; });
    const TextureMap& map = item.material.maps[role != nullptr ? *role : MapRole::Diffuse];
    const size_t set = uvSetOf(map, item);
    const std::vector<vec2>& stored = set == 0 ? item.mesh->uvs : item.mesh->moreUvs.at(set);
    if (stored.empty()) {
        return nullptr;
    }
    auto& known = verticesOf(item).uvs;
    for (const auto& [ofSet, transform, buffer] : known) {
        if (ofSet == set && transform == map.transform) {
            return &buffer;
        }
    }
    if (known.size() > item.mesh->batches.size()) { // A slider or an animation makes ever more transforms.
        known.erase(known.begin());
    }
    const auto transformed = [&](const vec2& uv) { return map.transform.apply(uv); };
    return &std::get<VertexBuffer>(
        known.emplace_back(set, map.transform, VertexBuffer(mapToVector(stored, transformed))));
}

/// By name, so that a `layout(location)` may put each anywhere.
void ShaderInputs::bindVertices(const UserProgram& program, const DrawItem& item) {
    glBindVertexArray(vertexArray_.id());
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, item.gpuMesh->indices().id());
    for (const auto& [name, input] : program.vertexInputs) {
        const VertexBuffer* buffer = name == "aPosition"  ? &verticesOf(item).positions
                                     : name == "aNormal"  ? item.gpuMesh->normals()
                                     : name == "aUv"      ? uvsOf(item)
                                     : name == "aTangent" ? item.gpuMesh->tangents()
                                                          : item.gpuMesh->colors();
        const vec4 absent = name == "aColor"     ? vec4(1)
                            : name == "aTangent" ? vec4(1, 0, 0, 1)
                                                 : vec4(0, 0, 0, 1);
        buffer != nullptr ? buffer->attach(input.location) : glVertexAttrib4fv(input.location, &absent.x);
    }
}

/// As the world sees it: a shader has no inputs for its rotation and its intensity.
const gl::Texture& ShaderInputs::environmentOf(Frame& frame) {
    const std::shared_ptr<const Environment>& environment = frame.shot.environment;
    const mat3 rotation = toEnvironment(frame.settings);
    const float intensity = environmentIntensity(frame.settings);
    if (rotation == mat3(1) && intensity == 1) {
        turned_.reset();
        return frame.resources.sharpCube(environment);
    }
    if (!turned_ || turned_->original != environment || turned_->rotation != rotation ||
        turned_->intensity != intensity) {
        std::vector<CubeMap> levels;
        for (const CubeMap& level : environment->sharpLevels()) {
            levels.emplace_back(level.side(), [&](const vec3& direction) {
                return intensity * level.sample(rotation * direction);
            });
        }
        turned_.emplace(TurnedEnvironment{environment, rotation, intensity, uploadCube(levels)});
    }
    return turned_->cube;
}

void ShaderInputs::bindTextures(const gl::Program& program, Frame& frame, const Viewpoint& viewpoint,
                                const DrawItem& item) {
    GpuResources& resources = frame.resources;
    for (const auto& [name, role] : {std::pair("uDiffuseMap", MapRole::Diffuse),
                                     {"uNormalMap", MapRole::Normal},
                                     {"uHeightMap", MapRole::Height}}) {
        if (const TextureMap& map = item.material.maps[role]; map && program.uses(name)) {
            program.bind(name, resources.texture(map.texture),
                         resources.sampler(samplerOf(role, item, frame.settings, frame)));
        } else {
            program.bind(name, role == MapRole::Normal ? flatNormals_ : white_, resources.sampler({}));
        }
    }
    if (program.uses("uEnvironment") && frame.shot.environment) {
        program.bind("uEnvironment", environmentOf(frame),
                     resources.sampler({.minFilter = GL_LINEAR_MIPMAP_LINEAR}));
    }
    program.set("uLightMatrix", lightMatrix_);
    if (const auto found = program.uniforms().find("uShadowMap"); found != program.uniforms().end()) {
        const bool compares = found->second.type == GL_SAMPLER_2D_SHADOW;
        const bool hasMap = shadow_ != nullptr && viewpoint.purpose != Viewpoint::Purpose::Shadow;
        program.bind("uShadowMap", hasMap ? *shadow_ : noShadow_.depth(),
                     resources.sampler({.minFilter = static_cast<GLenum>(compares ? GL_LINEAR : GL_NEAREST),
                                        .comparesDepth = compares}));
    }
}

} // namespace shadelab::raster
