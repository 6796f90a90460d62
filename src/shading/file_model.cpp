#include "shading/file_model.h"

#include "base/error.h"
#include "base/text.h"
#include "glsl/compiler.h"
#include "image/color.h"

namespace shadelab {
namespace {

constexpr size_t kDirections = 5;

constexpr LightingTraits kFileTraits{.id = Lighting::File, .isFromFile = true};

bool fitsParameter(const BrdfValue& given, const BrdfValue& own) {
    const bool isSwitch = given.value.x == 0 || given.value.x == 1;
    return given.type == own.type ||
           (given.type == BrdfValue::Type::Number && (own.type == BrdfValue::Type::Color || isSwitch));
}

/// Numbers stay arguments, so that a slider needs no new shader, unless a loop may end by one.
glsl::Program compileFile(const BrdfFile& file, std::span<const vec3> values, std::optional<size_t> albedo) {
    const auto compile = [&](bool fixesNumbers) {
        glsl::Source source{file.name, file.shader, file.shaderLine, "BRDF", kDirections};
        for (const BrdfFile::Parameter& parameter : file.parameters) {
            const size_t argument = kDirections + source.uniforms.size();
            const BrdfValue::Type type = parameter.initial.type;
            const bool isFixed = type == BrdfValue::Type::Switch || (fixesNumbers && argument != albedo);
            source.uniforms.push_back({parameter.name, static_cast<glsl::Uniform::Type>(type),
                                       isFixed ? std::optional(values[argument]) : std::nullopt});
        }
        return glsl::compile(source);
    };
    try {
        glsl::Compiled compiled = compile(false);
        return compiled.hasOpenLoop ? compile(true).program : std::move(compiled.program);
    } catch (const InputError&) {
        return compile(true).program;
    }
}

vec3 asReflectance(const vec3& brdf) {
    return isFinite(brdf) ? kPiF * glm::max(brdf, 0.0F) : vec3(NAN);
}

} // namespace

FileModel::FileModel(std::shared_ptr<const BrdfFile> file, const BrdfParams& params)
    : LightingModel(kFileTraits), file_(std::move(file)), arguments_(kDirections, vec3(0)) {
    std::vector<std::string> names = {"L", "V", "N", "X", "Y"};
    for (const BrdfFile::Parameter& parameter : file_->parameters) {
        const auto given = params.find(parameter.name);
        const bool isSet = given != params.end() && fitsParameter(given->second, parameter.initial);
        const bool follows =
            !isSet && parameter.name == kBaseColor && parameter.initial.type == BrdfValue::Type::Color;
        albedoArgument_ = follows ? arguments_.size() : albedoArgument_;
        names.push_back(follows ? "albedo" : fmt::format("uBrdfParameters[{}]", names.size() - kDirections));
        arguments_.emplace_back((isSet ? given->second : parameter.initial).value);
    }
    program_ = compileFile(*file_, arguments_, albedoArgument_);
    readsTangents_ = program_.reads(3) || program_.reads(4);
    glsl_ = program_.toGlsl(names);
    glslHash_ = std::hash<std::string>()(glsl_) + arguments_.size();
}

std::span<const vec3> FileModel::argumentsFor(const BrdfInput& in, const vec3& l) const {
    thread_local std::vector<vec3> arguments;
    arguments = arguments_;
    const std::array<vec3, kDirections> directions = {l, shared::aboveSurface(in.N, in.V), in.N, in.tangent,
                                                      in.bitangent};
    std::copy(directions.begin(), directions.end(), arguments.begin());
    if (albedoArgument_) {
        arguments[*albedoArgument_] = in.diffuse;
    }
    return arguments;
}

Reflection FileModel::evaluate(const BrdfInput& in, const vec3& l) const {
    return {asReflectance(program_.run(argumentsFor(in, l))) * glm::dot(in.N, l)};
}

Reflection FileModel::evaluateBounce(const BrdfInput& in, const vec3& l) const {
    const Reflection reflection = evaluate(in, l);
    return isFinite(reflection.diffuse) ? reflection : Reflection();
}

vec3 FileModel::reflect(const BrdfInput& in, const Surroundings& light, const vec3& irradiance,
                        const EnvironmentSampling& sampling) const {
    constexpr int kFewestSamples = 64;
    const int count = glm::clamp(4 * kSamples / sampling.rays, kFewestSamples, kSamples);
    const float share = static_cast<float>(count) / kSamples;
    const mat3 frame = frameOf(in);
    const std::vector<LobeSet::Sample> samples =
        lobes().quadrature(shared::aboveSurface(in.N, in.V) * frame, count, sampling.shift);
    std::vector<vec3> values(samples.size());
    std::transform(samples.begin(), samples.end(), values.begin(),
                   [&](const LobeSet::Sample& sample) { return frame * sample.direction; });
    program_.runEach(argumentsFor(in, in.N), values);
    shared::ReflectionSum sum{};
    for (size_t i = 0; i < samples.size(); ++i) {
        sum = withSample(sum, samples[i].direction, samples[i].solidAngle,
                         isFinite(values[i]) ? asReflectance(values[i]) : vec3(0),
                         light(frame * samples[i].direction, share * samples[i].solidAngle));
    }
    return std::any_of(values.begin(), values.end(), isFinite) ? reflectedLight(sum, irradiance) : vec3(NAN);
}

vec3 FileModel::diffuseAlbedo(const BrdfInput& in) const {
    const vec3 albedo = reflect(
        in, [](const vec3& /*direction*/, float /*solidAngle*/) { return vec3(1); }, vec3(1));
    return isFinite(albedo) ? albedo : vec3(0);
}

const LobeSet& FileModel::lobes() const {
    return lobes_.get([&] {
        return LobeSet::fittedTo([&](const vec3& v, const vec3& l) {
            BrdfInput grey = inputSeenFrom(v);
            grey.diffuse = vec3(0.5F);
            return luminance(evaluateBounce(grey, l).diffuse);
        });
    });
}

vec3 FileModel::sample(const BrdfInput& in, Random& random) const {
    return frameOf(in) * lobes().sample(shared::aboveSurface(in.N, in.V) * frameOf(in), random.pair());
}

float FileModel::density(const BrdfInput& in, const vec3& l) const {
    return lobes().density(shared::aboveSurface(in.N, in.V) * frameOf(in), l * frameOf(in));
}

Equations FileModel::explain(const BrdfInput& in, const vec3& l, const vec3& /*weights*/) const {
    const vec3 value = program_.run(argumentsFor(in, l));
    return {fmt::format("π × BRDF ({:.4g}, {:.4g}, {:.4g}) × N·L {:.3f}", value.r, value.g, value.b,
                        glm::dot(in.N, l))};
}

std::vector<vec4> FileModel::parameterValues() const {
    std::vector<vec4> values(std::max<size_t>(arguments_.size() - kDirections, 1), vec4(0));
    std::transform(arguments_.begin() + kDirections, arguments_.end(), values.begin(),
                   [](const vec3& value) { return vec4(value, 0); });
    return values;
}

std::map<std::string, std::string> misfitParams(const BrdfFile& file, const BrdfParams& params) {
    constexpr std::array kForms = {"on or off", "one number", "a colour, as r,g,b"};
    std::vector<std::string_view> known;
    for (const BrdfFile::Parameter& parameter : file.parameters) {
        known.emplace_back(parameter.name);
    }
    std::map<std::string, std::string> sentences;
    for (const auto& [name, given] : params) {
        const BrdfFile::Parameter* own = file.find(name);
        if (own == nullptr) {
            sentences[name] = fmt::format("brdf-param: {} has no parameter '{}'; {}",
                                          toString(toPath(file.name).filename()), name,
                                          known.empty() ? "it has none at all" : adviseChoice(name, known));
        } else if (!fitsParameter(given, own->initial)) {
            sentences[name] =
                fmt::format("brdf-param: {} takes {}", name, kForms[static_cast<size_t>(own->initial.type)]);
        }
    }
    return sentences;
}

const LightingModel& fileModel() {
    static const FileModel model(
        std::make_shared<const BrdfFile>(
            BrdfFile{.shader = "vec3 BRDF(vec3 L, vec3 V, vec3 N, vec3 X, vec3 Y) { return vec3(0.1); }"}),
        {});
    return model;
}

} // namespace shadelab
