using System.Text.Json;
using System.Text.Json.Nodes;
using Cityloom.Formats;
using Cityloom.Systems;

namespace Cityloom.Cli;

/// <summary>masks.json says what the numbers in the masks stand for. The first run writes it, and all runs follow it.</summary>
internal static class MaskKey
{
    private const string Name = "masks.json";

    /// <summary>Writes the file unless it is there, and gives the uses that it lists for each model.</summary>
    public static Dictionary<string, string[]> Claim(BatchFolder folder, BatchPlan plan, CityBatch batch)
    {
        folder.WriteOnce(folder[Name], ToJson(plan, batch));
        try
        {
            var json = JsonNode.Parse(TextInput.Load(folder[Name], JsonInput.MostBytes));
            var lists = json?["use"].Deserialize<Dictionary<string, string[]>>();
            return (lists ?? []).ToDictionary(model => model.Key, model => model.Value[MaskFile.FirstUse..]);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new InputException($"{folder[Name]}: the file is damaged. Restore it, or delete it to have it made anew.", error);
        }
    }

    private static JsonObject ToJson(BatchPlan plan, CityBatch batch)
    {
        // A method may add uses after the model's own, so the list has those of every method.
        var uses = new JsonObject();
        var variants = plan.Variants.Select(variant => variant.Settings).DistinctBy(one => (one.Model, one.Method, one.Grow));
        foreach (var ofModel in variants.GroupBy(settings => settings.Model))
        {
            var names = ofModel.SelectMany(settings => batch.Prepare(settings).City.Model.Uses).Select(use => use.Name);
            uses[ofModel.Key] = JsonOutput.List(["none", "water", .. names.Distinct()]);
        }

        return new JsonObject
        {
            ["diameters_across"] = MaskFile.DiametersAcross,
            ["use"] = uses,
            ["roads"] = JsonOutput.List(["none", .. Names.All<RoadClass>()]),
        };
    }
}
