#include "engines/engine_list.h"

#include "engines/shadow_catcher.h"

namespace shadelab {

// Each is defined in its engine's folder.
EngineTraits rasterEngine();
EngineTraits whittedEngine();
EngineTraits pathEngine();
EngineTraits radiosityEngine();
EngineTraits photonEngine();
EngineTraits scanlineEngine();
EngineTraits truthEngine();

std::span<const EngineTraits> allEngines() {
    static const std::array engines = {
        rasterEngine(), whittedEngine(),  pathEngine(),  radiosityEngine(),
        photonEngine(), scanlineEngine(), truthEngine(),
    };
    return engines;
}

const EngineTraits& engineOf(const Settings& settings) {
    return allEngines()[static_cast<size_t>(settings.engine.id)];
}

EngineId firstEngine(bool (*holds)(const EngineTraits&)) {
    return std::find_if(allEngines().begin(), allEngines().end(), holds)->id;
}

std::shared_ptr<Engine> EnginePool::get(EngineId id) {
    const auto traitsOf = [](EngineId any) -> const EngineTraits& {
        return allEngines()[static_cast<size_t>(any)];
    };
    if (!engines_.contains(id)) {
        if (!traitsOf(id).usesOpenGl) {
            std::erase_if(engines_, [&](const auto& entry) { return !traitsOf(entry.first).usesOpenGl; });
        }
        engines_.emplace(id, createWithShadowCatcher(traitsOf(id), gpu_));
    }
    return engines_.at(id);
}

void EnginePool::forgetLight() {
    for (const auto& entry : engines_) {
        entry.second->forgetLight();
    }
}

} // namespace shadelab
