namespace Cityloom.City;

/// <summary>Values for the settings of growth systems, as they were typed. It never changes, and compares by value.</summary>
public sealed record GrowthOptions
{
    private GrowthOptions(ValueList<(string, string)> entries) => Entries = entries;

    /// <summary>No values, so that every setting has its default.</summary>
    public static GrowthOptions None { get; } = new([]);

    /// <summary>The names and values, in the order of the names.</summary>
    public ValueList<(string Name, string Value)> Entries { get; }

    /// <summary>The value under a name, or null.</summary>
    public string? this[string name] => Entries.FirstOrDefault(entry => entry.Name == name).Value;

    /// <summary>These values with one added or replaced.</summary>
    public GrowthOptions With(string name, string value) => new(
    [
        .. Entries.Where(entry => !entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            .Append((Name: name.ToLowerInvariant(), value.Trim()))
            .OrderBy(entry => entry.Name, StringComparer.Ordinal),
    ]);

    internal GrowthOptions With(GrowthOptions changes) => changes.Entries.Aggregate(this, (all, one) => all.With(one.Name, one.Value));
}
