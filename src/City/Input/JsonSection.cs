using System.Text.Json;
using System.Text.Json.Nodes;

namespace Cityloom.City;

/// <summary>One object in a user's JSON file, whose errors name the file and the key.</summary>
internal sealed class JsonSection(JsonObject members, JsonSource source, string path = "")
{
    public JsonSection(JsonObject members, string name)
        : this(members, new JsonSource(name))
    {
    }

    public JsonObject Members => members;

    public JsonSource Source => source;

    public IEnumerable<string> Keys => members.Select(member => member.Key);

    public bool Has(string key) => members[key] is not null;

    /// <summary>The file, the line and the way to a key, to begin an error with.</summary>
    public string Where(string key) => $"{source.At(path + key)}: {path}{key}";

    /// <summary>The same for a key that is itself at fault.</summary>
    public string Around(string key) => path == "" ? source.At(key) : $"{source.At(path + key)}: {path.TrimEnd('.')}";

    /// <summary>Refuses every key but these.</summary>
    public JsonSection Allowing(params string[] known)
    {
        foreach (string key in Keys.Where(key => !known.Contains(key)))
            Names.IndexOf(key, known, Around(key));
        return this;
    }

    public JsonSection Section(string key) =>
        new(members[key] as JsonObject ?? throw Expected(key, "an object in braces"), source, $"{path}{key}.");

    public JsonSection SectionOrEmpty(string key) => Has(key) ? Section(key) : new JsonSection([], source, $"{path}{key}.");

    public string Text(string key) => AsText(members[key]) ?? throw Expected(key, "a text in quotes");

    public string[] Texts(string key) =>
        [.. (members[key] as JsonArray ?? throw Expected(key, "a list in brackets"))
            .Select(item => AsText(item) ?? throw Expected(key, "a list of texts"))];

    public double Number(string key, double least, double most) =>
        AsNumber(members[key], least, most) ?? throw Expected(key, FormattableString.Invariant($"a number from {least} to {most}"));

    public double Number(string key, double least, double most, double otherwise) => Has(key) ? Number(key, least, most) : otherwise;

    public int Whole(string key, int least, int most, int? otherwise = null) =>
        (Has(key) ? AsNumber(members[key], least, most) : otherwise) is { } number && double.IsInteger(number)
            ? (int)number
            : throw Expected(key, FormattableString.Invariant($"a whole number from {least} to {most}"));

    /// <summary>An object that gives some things a weight each by name. The order of its keys does not matter.</summary>
    public Weighted<T> Weights<T>(string key, T[] things, Func<T, string> nameOf)
    {
        var weights = Section(key).Allowing([.. things.Select(nameOf)]);
        (T, double)[] entries = [.. things.OrderBy(nameOf, StringComparer.Ordinal)
            .Select(thing => (thing, weights.Number(nameOf(thing), 0, 1e6, otherwise: 0))).Where(entry => entry.Item2 > 0)];
        return entries.Length > 0 ? new(entries) : throw Expected(key, "names with weights, one of them above zero");
    }

    /// <summary>The one or more objects in a list, each under its place from 1.</summary>
    public IEnumerable<JsonSection> Items(string key)
    {
        var list = List(key, members[key] is JsonArray { Count: > 0 } items ? items.Count : throw Expected(key, "a list of one or more"));
        return list.Keys.Select(list.Section);
    }

    /// <summary>A list of a length within bounds, with each value under its place from 1 as a key.</summary>
    public JsonSection List(string key, int fewest, int most) =>
        members[key] is JsonArray items && items.Count >= fewest && items.Count <= most
        ? List(key, items.Count)
        : throw Expected(key, fewest == most ? $"{most} values in brackets" : $"a list of {fewest} to {most} in brackets");

    /// <summary>Two numbers in brackets, the lower first; one number stands for both.</summary>
    public Interval Interval(string key, double least, double most)
    {
        var (first, second) = members[key] is JsonArray { Count: 2 } pair ? (pair[0], pair[1]) : (members[key], members[key]);
        return AsNumber(first, least, most) is { } low && AsNumber(second, low, most) is { } high
            ? new Interval(low, high)
            : throw Expected(key, FormattableString.Invariant($"a number from {least} to {most}, or two in brackets with the lower first"));
    }

    public T Choice<T>(string key) where T : struct, Enum => Enum.GetValues<T>()[Names.IndexOf(Text(key), Names.All<T>(), Where(key))];

    /// <summary>So many values in brackets, each under its place in the list as a key; one value alone stands for them all.</summary>
    public JsonSection List(string key, int count)
    {
        var given = members[key] as JsonArray;
        if (members[key] is null || (given is not null && given.Count != count))
            throw Expected(key, $"one value, or {count} in brackets");
        var items = Enumerable.Range(0, count)
            .Select(i => KeyValuePair.Create($"{i + 1}", (given is null ? members[key] : given[i])?.DeepClone()));
        return new JsonSection(new JsonObject(items), source, $"{path}{key}.");
    }

    public bool IsText(string key) => AsText(members[key]) is not null;

    public InputException Expected(string key, string what) =>
        new($"{Where(key)} should be {what}, but is {Names.Shortened(members[key]?.ToJsonString() ?? "missing")}.");

    private static double? AsNumber(JsonNode? node, double least, double most) =>
        node is JsonValue value && value.TryGetValue(out double number) && number >= least && number <= most ? number : null;

    private static string? AsText(JsonNode? node) => node?.GetValueKind() == JsonValueKind.String ? node.GetValue<string>() : null;
}
