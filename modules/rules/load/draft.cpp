module wakeseq.rules.load;

import :airport;
import :document;
import :draft;
import :locations;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq {
namespace {

std::optional<Stated<std::string>> read_name(const Entry& entry) {
  const std::optional<std::string> name = entry.text();
  if (!name) return {};
  return Stated<std::string>{*name, entry.place()};
}

void read_cells(const Entry& section, std::vector<CellOverride>& cells) {
  const std::optional<Entry> table = section.find("cells");
  if (!table) return;
  for (const Entry& leader : table->named_members()) {
    if (leader.node().kind != Node::Kind::table) {
      leader.refuse("name a leader and a follower, as in B.D = 120");
      continue;
    }
    for (const Entry& follower : leader.named_members()) {
      cells.push_back(
          {leader.node().key, follower.node().key, follower.seconds().value_or(0), follower.place()});
    }
  }
}

std::vector<TypeOverride> read_types(const Entry& owner) {
  std::vector<TypeOverride> types;
  if (const std::optional<Entry> table = owner.find("types")) {
    for (const Entry& type : table->named_members()) {
      types.push_back({text::upper(type.node().key), type.text().value_or(""), type.place()});
    }
  }
  return types;
}

// A table merges with the one that it overrides; a list or a single value replaces it whole.
void read_parameter(const Entry& entry, const std::string& name, PluginParameters& parameters) {
  switch (entry.node().kind) {
    case Node::Kind::table:
      for (const Entry& member : entry.members()) {
        read_parameter(member, name + "." + member.node().key, parameters);
      }
      break;
    case Node::Kind::array:
      parameters.erase(parameters.lower_bound(name + '['), parameters.lower_bound(name + char{'[' + 1}));
      for (std::size_t index = 0; const Entry& item : entry.items()) {
        read_parameter(item, text::format("{}[{}]", name, index++), parameters);
      }
      break;
    case Node::Kind::scalar:
      parameters.erase(parameters.lower_bound(name + '.'), parameters.lower_bound(name + char{'.' + 1}));
      parameters[name] = {entry.node().value, entry.place()};
      break;
    case Node::Kind::date:
      entry.refuse("a plugin takes no dates or times; put it in double quotes");
      break;
  }
}

void read_source(const Entry& section, SectionDraft& draft) {
  const std::optional<Entry> plugin = section.find("plugin");
  std::optional<SeparationTable> table = read_table(section, "classes");
  if (plugin && table) plugin->refuse("the section has a table too; keep either the plugin or the table");
  if (!plugin && !table) return;
  // Class letters differ between schemes, so nothing said of the old rules can carry over to new ones.
  if (draft.plugin || draft.table) draft = {};
  if (plugin) draft.plugin = Stated<std::string>{plugin->text().value_or(""), plugin->place()};
  draft.table = std::move(table);
}

void read_section(const std::optional<Entry>& section, const std::vector<TypeOverride>& common_types,
                  SectionDraft& draft) {
  if (section) read_source(*section, draft);
  draft.types.insert(draft.types.end(), common_types.begin(), common_types.end());
  if (!section) return;
  draft.place = section->place();
  section->allow_only({"plugin", "parameters", "classes", "seconds", "cells", "type_table", "types"},
                      text::format(". A plugin's parameters go under [{}.parameters]", draft.place->field));
  if (const auto type_table = section->find("type_table")) draft.type_table = read_name(*type_table);
  if (const auto parameters = section->find("parameters")) {
    for (const Entry& entry : parameters->members())
      read_parameter(entry, entry.node().key, draft.parameters);
  }
  read_cells(*section, draft.cells);
  for (TypeOverride& type : read_types(*section)) draft.types.push_back(std::move(type));
}

void read_routes(const Entry& section, Draft& draft) {
  section.allow_only({"names", "seconds", "cells"});
  if (std::optional<SeparationTable> table = read_table(section, "names")) {
    draft.routes = std::move(*table);
    draft.route_cells.clear();
  } else if (draft.routes.names.empty()) {
    section.refuse("there is no table; give names and seconds");
  }
  read_cells(section, draft.route_cells);
}

void check_complete(const SectionDraft& section, FaultList& faults) {
  if (section.place && !section.plugin && !section.table) {
    faults.add(*section.place, "there are no minima; give a plugin, or classes and seconds");
  }
  if (!section.table) return;
  for (const auto& [name, parameter] : section.parameters) {
    faults.add(parameter.place, "only a plugin takes parameters, and this section has a table; remove it");
  }
}

class DraftReader {
 public:
  Draft read(const Node& document, const std::string& file) {
    read_file(document, file);
    check_complete(draft_.landing, faults_);
    check_complete(draft_.takeoff, faults_);
    if (!draft_.landing.place && !draft_.takeoff.place) {
      faults_.add({file}, "the regime has no rules; add a [landing] or a [takeoff] section");
    }
    faults_.throw_if_any();
    return std::move(draft_);
  }

 private:
  void read_file(const Node& document, const std::string& file) {
    chain_.push_back(file);
    const Entry top(document, {file}, faults_);
    top.allow_only({"name", "extends", "landing", "takeoff", "layouts", "routes", "intervals", "types"});
    if (const auto extends = top.find("extends")) read_base(*extends);
    const std::optional<Entry> name = top.find("name");
    draft_.name = name ? name->text().value_or("") : std::filesystem::path(file).stem().string();
    const std::vector<TypeOverride> types = read_types(top);
    read_section(top.find("landing"), types, draft_.landing);
    read_section(top.find("takeoff"), types, draft_.takeoff);
    draft_.airport.read(top);
    if (const auto routes = top.find("routes")) read_routes(*routes, draft_);
  }

  // Without its base, the rest of a file would only give faults that mislead, so these end the reading.
  void read_base(const Entry& extends) {
    constexpr std::size_t longest_chain = 32;
    const std::optional<Stated<std::string>> reference = read_name(extends);
    if (!reference) faults_.throw_if_any();
    const std::string base = locate(Resource::regime, *reference);
    const auto is_base = [&](const std::string& file) {
      std::error_code ignored;
      return std::filesystem::equivalent(file, base, ignored);
    };
    if (std::any_of(chain_.begin(), chain_.end(), is_base)) {
      fail(code::bad_regime, extends.place(), "the regimes extend each other: {} -> {}; remove one link",
           text::join(chain_, " -> "), base);
    }
    if (chain_.size() == longest_chain) {
      fail(code::bad_regime, extends.place(), "chain at most {} regimes", longest_chain);
    }
    read_file(read_document(base), base);
  }

  Draft draft_;
  FaultList faults_;
  std::vector<std::string> chain_;
};

}  // namespace

Draft read_draft(const Node& document, const std::string& file) { return DraftReader().read(document, file); }

}  // namespace wakeseq
