#pragma once

#include "material/material.h"

#include <span>
#include <variant>

namespace shadelab {

/// One value of a material. The editor, edit-material, info and the probe all derive from these.
struct Parameter {
    /// Which lighting models or materials read it.
    enum class Use { All, ClassicHighlight, ClassicExponent, Roughness, Microfacets, NonMetals };
    /// The kinds of material that have it even where their file leaves it out.
    enum class UsualIn { None, Classic, PhysicallyBased, Both };

    std::string_view mtlKey; ///< Either key may be empty.
    std::string_view gltfKey;
    std::string_view label;
    std::string_view help;
    std::variant<float Material::*, vec3 Material::*, std::optional<float> Material::*,
                 std::optional<vec3> Material::*>
        field;
    UsualIn usualIn = UsualIn::None;
    float whenAbsent = 0;
    float max = 1; ///< Of a number, or of a lobe's colour.
    Use use = Use::All;
    std::optional<Lobe> lobe;
    std::string_view gltfName; ///< Its key in that lobe's extension.
    float min = 0;

    bool isColor() const { return field.index() % 2 == 1; }
    bool hasKey(std::string_view key) const { return !key.empty() && (key == mtlKey || key == gltfKey); }
    std::string_view keyFor(MaterialKind kind) const;
    std::string_view labelFor(MaterialKind kind) const;
    bool isUsualIn(MaterialKind kind) const;

    /// A number fills all three.
    std::optional<vec3> statedIn(const Material& material) const;
    void set(Material& material, const vec3& value) const;
    /// For a lobe's parameter.
    void reset(Material& material) const;
};

std::span<const Parameter> materialParameters();
/// By either key; null if there is none.
const Parameter* findParameter(std::string_view key);

std::string_view keyFor(const MapRoleInfo& role, MaterialKind kind);
/// False for a map that multiplies a value of the other kind of material.
bool suits(MapRole role, const Material& material);

/// Those for which it states a value or has a map.
Lobes lobesOf(const Material& material);
/// As if its file did not have that extension.
void removeLobe(Material& material, Lobe lobe);

/// A parameter's value, under the name that the material's author knows it by.
struct AuthoredValue {
    std::string_view key;
    vec3 value;
    bool isColor;
};

/// Those that the material states, and the defaults of its format's usual ones.
std::vector<AuthoredValue> authoredValues(const Material& material);
/// The same as text that edit-material takes: "base-color=1,0,0 metallic=1".
std::string describeValues(const Material& material);

} // namespace shadelab
