using System.CommandLine;
using System.Text.Json.Nodes;

namespace Cityloom.Cli;

internal static class SchemaCommand
{
    private static readonly string[] Kinds = ["model", "settings", "history"];

    public static Command Create(Terminal terminal)
    {
        var kind = new Argument<string>("KIND") { Description = "model, settings or history." };
        var command = new Command("schema", "Print a JSON Schema, with which an editor completes and checks your files.") { kind };
        command.SetAction(parsed => terminal.Out.Write(TextOf(Kinds[Names.IndexOf(parsed.GetRequiredValue(kind), Kinds, "schema")])));
        return command;
    }

    private static string TextOf(string kind)
    {
        if (kind == "settings")
            return OfSettings().ToJsonString(JsonOutput.Readable) + "\n";
        using var file = new StreamReader(typeof(SchemaCommand).Assembly.GetManifestResourceStream($"{kind}.schema.json")!);
        return file.ReadToEnd();
    }

    /// <summary>From the same table as the options. Every value may be a text, as it would be typed.</summary>
    private static JsonObject OfSettings()
    {
        static JsonArray List(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];
        var properties = new JsonObject { [JsonSource.SchemaKey] = new JsonObject { ["type"] = "string" } };
        foreach (var setting in Setting.All.Concat(SettingOptions.Described()))
        {
            string[] types = setting.Name is "shares" or "pins" ? ["string", "object"]
                : setting.Name is "plugin" or "neighbours" || setting.Placeholder.Contains(',') ? ["string", "number", "array"]
                : ChoicesOf(setting.Name).Any() ? ["string"]
                : ["string", "number"];
            var entry = new JsonObject { ["description"] = setting.Help, ["type"] = List([.. types, "null"]) };
            if (ChoicesOf(setting.Name).Any())
                entry["examples"] = List(ChoicesOf(setting.Name));
            properties[setting.Name] = entry;
        }

        return new JsonObject
        {
            [JsonSource.SchemaKey] = "http://json-schema.org/draft-07/schema#",
            ["title"] = "Cityloom settings",
            ["type"] = "object",
            ["properties"] = properties,
            ["patternProperties"] = new JsonObject { [@"^[a-z][a-z0-9-]*\.[a-z][a-z0-9-]*$"] = true },
            ["additionalProperties"] = false,
        };
    }

    /// <summary>Offered and not required, since a file or a plug-in may stand in their place.</summary>
    private static IEnumerable<string> ChoicesOf(string setting) => setting switch
    {
        "method" => Plugins.Load().Methods,
        "model" => LandUseModel.BuiltInNames,
        "core" => LandUseModel.BuiltInNames.SelectMany(name => LandUseModel.Load(name).CoreNames).Distinct(),
        "terrain" => CitySettings.BuiltInTerrains,
        "encoding" => Names.All<TerrainEncoding>(),
        "water" => [CitySettings.TracedRivers],
        "streets" => SettingLimits.Streets,
        "history" => History.BuiltInNames,
        "density" => PlanSettings.DensityModels,
        "highway-pattern" => PlanSettings.HighwayPatterns,
        "arterials" => PlanSettings.ArterialPatterns,
        _ => [],
    };
}
