using System.Text.Json.Nodes;

namespace Cityloom.City;

/// <summary>Lays a model's JSON over that of the model that it extends, which is a built-in one or another file.</summary>
/// <remarks>
/// A use's number is its place among the keys of "uses", and the numbers shape the city. So a user's keys are sorted here, once.
/// The model that a saved city holds is never sorted again, since the city stores its uses by number.
/// </remarks>
internal static class ModelFiles
{
    private const int LongestChain = 16;

    public static LandUseModel ReadBuiltIn(string name) => ModelReader.Read(Completed(JsonInput.Embedded(name), depth: 0));

    /// <summary>The built-in uses come first, in their usual order, and then the model's own by name.</summary>
    public static LandUseModel Read(JsonSection json)
    {
        var whole = Completed(json, depth: 0);
        var usual = JsonInput.Embedded(LandUseModel.BuiltInNames[0]);
        return ModelReader.Read(new JsonSection(JsonOrder.Sorted(whole.Members, usual.Members), whole.Source));
    }

    /// <summary>New uses follow the model's own, which keep their numbers.</summary>
    public static LandUseModel Amend(LandUseModel model, string changes)
    {
        const string Name = "the amended model";
        var amended = Merge(JsonInput.Parse(model.Json, Name).Members, JsonInput.Parse(changes, Name).Members);
        if (amended["uses"] is JsonObject uses)
        {
            // Planned cities and agents add uses that are named for categories, each in an order of its own, which stays.
            string[] names = [.. uses.Select(use => use.Key)];
            var order = model.Uses.Select(use => use.Name)
                .Concat(names.Intersect(LandUseReader.Categories))
                .Concat(names.Order(StringComparer.Ordinal));
            amended["uses"] = JsonOrder.Arranged(uses, order);
        }
        return ModelReader.Read(new JsonSection(amended, Name));
    }

    private static JsonSection Completed(JsonSection json, int depth)
    {
        if (!json.Has("extends"))
            return json;
        if (depth == LongestChain)
            throw new InputException(
                $"{json.Where("extends")}: the models extend one another in a circle. End the chain at a built-in one.");

        var under = Completed(Open(json.Text("extends"), json), depth + 1);
        under.Members["name"] = Path.GetFileNameWithoutExtension(json.Source.Name);
        json.Members.Remove("extends");
        return new JsonSection(Merge(under.Members, json.Members), json.Source with { Base = under.Source });
    }

    /// <summary>A path is relative to the file that names it.</summary>
    private static JsonSection Open(string name, JsonSection from)
    {
        if (!InputFile.LooksLikePath(name))
        {
            string builtIn = LandUseModel.BuiltInNames.FirstOrDefault(known => known == JsonInput.KeyOf(name))
                ?? throw Names.Unknown(name, LandUseModel.BuiltInNames, from.Where("extends"), ", or name a .json file");
            return JsonInput.Embedded(builtIn);
        }

        string path = Path.Combine(Path.GetDirectoryName(from.Source.Name) ?? "", name);
        return File.Exists(path)
            ? JsonInput.Load(path)
            : throw new InputException($"{from.Where("extends")}: there is no file {path}. Check the path.");
    }

    /// <summary>Objects are merged key by key, null takes a key away, and any other value replaces the old one.</summary>
    private static JsonObject Merge(JsonObject target, JsonObject changes)
    {
        foreach (var (key, value) in changes)
        {
            if (value is JsonObject inner && target[key] is JsonObject existing)
                Merge(existing, inner);
            else if (value is null && target.ContainsKey(key))
                target.Remove(key);
            else
                target[key] = value?.DeepClone();
        }
        return target;
    }
}
