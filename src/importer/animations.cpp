#include "importer/conversion.h"

namespace shadelab::importer {
namespace {

/// Gathers the channels of one animation.
class AnimationWriter {
public:
    AnimationWriter(Conversion& conversion, const aiAnimation& animation)
        : conversion_(conversion),
          ticksPerSecond_(animation.mTicksPerSecond > 0 ? animation.mTicksPerSecond : 25) {}

    /// `append(key, numbers)` adds the value of one key. Keys whose times do not rise are left out.
    template <typename Key, typename Append>
    void add(const std::string& node, const char* path, std::span<Key> keys, size_t width,
             const Append& append) {
        std::vector<float> times;
        std::vector<float> numbers;
        for (const Key& key : keys) {
            const auto time = static_cast<float>(key.mTime / ticksPerSecond_);
            if (times.empty() ? time >= 0 : time > times.back()) {
                times.push_back(time);
                append(key, numbers);
            }
        }
        const auto target = conversion_.nodesByName.find(node);
        if (numbers.empty() || target == conversion_.nodesByName.end()) {
            return;
        }
        gltf::Package& package = conversion_.package;
        json["samplers"].push_back(
            {{"input", package.add("accessors", package.storeFloats(times, 1))},
             {"output", package.add("accessors", package.storeFloats(numbers, width))}});
        json["channels"].push_back({{"sampler", json["samplers"].size() - 1},
                                    {"target", {{"node", target->second}, {"path", path}}}});
    }

    void addMotion(const aiNodeAnim& channel) {
        const std::string node = channel.mNodeName.C_Str();
        const auto appendVector = [](const aiVectorKey& key, std::vector<float>& numbers) {
            numbers.insert(numbers.end(), {key.mValue.x, key.mValue.y, key.mValue.z});
        };
        add(node, "translation", std::span(channel.mPositionKeys, channel.mNumPositionKeys), 3, appendVector);
        add(node, "scale", std::span(channel.mScalingKeys, channel.mNumScalingKeys), 3, appendVector);
        add(node, "rotation", std::span(channel.mRotationKeys, channel.mNumRotationKeys), 4,
            [](const aiQuatKey& key, std::vector<float>& numbers) {
                const vec4 unit = normalizeOr(vec4(key.mValue.x, key.mValue.y, key.mValue.z, key.mValue.w),
                                              vec4(0, 0, 0, 1));
                numbers.insert(numbers.end(), &unit.x, &unit.x + 4);
            });
    }

    /// A key lists only the targets that it changes.
    void addMorphing(const aiMeshMorphAnim& channel) {
        const std::string_view name = channel.mName.C_Str();
        const std::string node(name.substr(0, name.rfind('*'))); // FBX adds the number of the mesh.
        const aiNode* found = conversion_.scene.mRootNode->FindNode(node.c_str());
        std::vector<float> weights(found != nullptr ? morphTargetCount(conversion_.scene, *found) : 0);
        add(node, "weights", std::span(channel.mKeys, channel.mNumKeys), 1,
            [&](const aiMeshMorphKey& key, std::vector<float>& numbers) {
                for (size_t i = 0; i < key.mNumValuesAndWeights; ++i) {
                    if (key.mValues[i] < weights.size()) {
                        weights[key.mValues[i]] = static_cast<float>(key.mWeights[i]);
                    }
                }
                numbers.insert(numbers.end(), weights.begin(), weights.end());
            });
    }

    Json json;

private:
    Conversion& conversion_;
    double ticksPerSecond_;
};

} // namespace

void addAnimations(Conversion& conversion) {
    for (const aiAnimation* animation :
         std::span(conversion.scene.mAnimations, conversion.scene.mNumAnimations)) {
        AnimationWriter writer(conversion, *animation);
        for (const aiNodeAnim* channel : std::span(animation->mChannels, animation->mNumChannels)) {
            writer.addMotion(*channel);
        }
        for (const aiMeshMorphAnim* channel :
             std::span(animation->mMorphMeshChannels, animation->mNumMorphMeshChannels)) {
            writer.addMorphing(*channel);
        }
        if (writer.json.contains("channels")) {
            writer.json["name"] = animation->mName.C_Str();
            conversion.package.add("animations", std::move(writer.json));
        }
    }
}

} // namespace shadelab::importer
