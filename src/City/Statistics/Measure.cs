using System.Globalization;

namespace Cityloom.City;

/// <summary>One figure of a city.</summary>
public sealed class Measure
{
    internal Measure(string key, string label, double? value, int decimals)
    {
        Key = key;
        Label = label;
        Value = value;
        Decimals = decimals;
    }

    /// <summary>Its name in JSON, which ends in its unit if it has one, such as to_work_m.</summary>
    public string Key { get; }

    /// <summary>Its name in a table, with its unit.</summary>
    public string Label { get; }

    /// <summary>The figure, or null if the city lacks what it needs.</summary>
    public double? Value { get; }

    /// <summary>The decimals that are worth showing.</summary>
    public int Decimals { get; }

    internal string Text => Value?.ToString($"F{Decimals}", CultureInfo.InvariantCulture) ?? "-";

    /// <summary>The label and the rounded figure.</summary>
    public override string ToString() => $"{Label}: {Text}";
}
