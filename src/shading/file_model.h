#pragma once

#include "glsl/program.h"
#include "io/brdf/brdf_file.h"
#include "shading/lighting_model.h"
#include "shading/lobe_set.h"

namespace shadelab {

/// The colour parameter that follows the surface's albedo unless it is set.
constexpr std::string_view kBaseColor = "baseColor";

/// What a pixel shows where a file's function is NaN or infinite: magenta, whatever the tone map.
constexpr vec3 kInvalidMark(1000, 0, 1000);

/// The lighting model of a .brdf file, with values for its parameters.
class FileModel final : public LightingModel {
public:
    /// The samples that image-based light takes at a pixel.
    static constexpr int kSamples = 128;

    /// Parameters that do not fit the file are passed over. Throws InputError, with the file and the line.
    FileModel(std::shared_ptr<const BrdfFile> file, const BrdfParams& params);

    /// NaN where the function is not finite.
    Reflection evaluate(const BrdfInput& in, const vec3& l) const override;
    /// That is 0 here, so that it does not spread.
    Reflection evaluateBounce(const BrdfInput& in, const vec3& l) const override;

    vec3 diffuseAlbedo(const BrdfInput& in) const override;
    SpecularLobe lobe(const BrdfInput& /*in*/) const override { return {.alpha = 1}; }
    vec3 sample(const BrdfInput& in, Random& random) const override;
    float density(const BrdfInput& in, const vec3& l) const override;
    Equations explain(const BrdfInput& in, const vec3& l, const vec3& weights) const override;

    /// Gives the light from a direction of the scene, averaged over a solid angle.
    using Surroundings = std::function<vec3(const vec3& direction, float solidAngle)>;
    /// `irradiance` is what a white matte surface would show. NaN if no sample is finite.
    vec3 reflect(const BrdfInput& in, const Surroundings& light, const vec3& irradiance,
                 const EnvironmentSampling& sampling = {}) const;

    const BrdfFile& file() const { return *file_; }
    bool followsAlbedo() const { return albedoArgument_.has_value(); }
    bool readsTangents() const { return readsTangents_; }
    const LobeSet& lobes() const;

    /// The function's body, which reads L, V, N, X, Y, `albedo` and uBrdfParameters.
    const std::string& glsl() const { return glsl_; }
    /// Of that body and its number of parameters.
    size_t glslHash() const { return glslHash_; }
    std::vector<vec4> parameterValues() const;

private:
    /// L, V, N, X, Y and the parameters. They last until this thread's next call.
    std::span<const vec3> argumentsFor(const BrdfInput& in, const vec3& l) const;

    std::shared_ptr<const BrdfFile> file_;
    std::vector<vec3> arguments_;
    std::optional<size_t> albedoArgument_;
    glsl::Program program_;
    bool readsTangents_ = false;
    std::string glsl_;
    size_t glslHash_ = 0;
    Lazy<LobeSet> lobes_;
};

/// It stands for all files among the models, and draws if no file can be read.
const LightingModel& fileModel();

/// A sentence for each of `params` that the file lacks, or that is of another type there, by its name.
std::map<std::string, std::string> misfitParams(const BrdfFile& file, const BrdfParams& params);

} // namespace shadelab
