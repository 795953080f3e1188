using Cityloom.Ecs;

namespace Cityloom.City;

internal enum FieldType
{
    /// <summary>Of 32 bits.</summary>
    Whole,

    /// <summary>Of 64 bits.</summary>
    LongWhole,
    Real,

    /// <summary>Any text, or a list as JSON.</summary>
    Text,
    Flag,

    /// <summary>A point on the ground.</summary>
    Place,
}

/// <summary>One entity, by its place in the world's tables.</summary>
internal readonly record struct FeatureRow(Chunk Chunk, int Index)
{
    public T Get<T>() => Chunk.GetSpan<T>()[Index];
}

/// <summary>A property of features.</summary>
internal record FeatureField(string Name, FieldType Type);

/// <summary>The same, with how to give a writer its value in one feature's component.</summary>
internal sealed record FieldIn<T>(string Name, FieldType Type, Action<IFeatureWriter, T> Write) : FeatureField(Name, Type);

/// <summary>The fields that come of one component. A layer has them if any of its features has that; the rest leave them empty.</summary>
internal abstract class FieldSet(ComponentType component, IReadOnlyList<FeatureField> fields)
{
    public ComponentType Component { get; } = component;

    public IReadOnlyList<FeatureField> Fields { get; } = fields;

    public bool IsOn(Chunk chunk) => chunk.Types.Contains(Component);

    public abstract void Write(IFeatureWriter features, in FeatureRow row);

    public void Skip(IFeatureWriter features)
    {
        for (int i = 0; i < Fields.Count; i++)
            features.Skip();
    }
}

/// <summary>States the fields of a component, a call for each.</summary>
/// <param name="component">The component.</param>
/// <param name="readValue">Reads what the fields are taken from, once for each feature.</param>
/// <param name="own">The fields so far.</param>
internal sealed class FieldsOf<T>(ComponentType component, Func<FeatureRow, T> readValue, params FieldIn<T>[] own)
    : FieldSet(component, [.. own])
{
    public FieldsOf() : this(ComponentType.Of<T>(), row => row.Get<T>())
    {
    }

    public FieldsOf<T> Whole(string name, Func<T, int> read) => With(name, FieldType.Whole, (to, value) => to.Add(read(value)));

    public FieldsOf<T> Real(string name, Func<T, double> read) => With(name, FieldType.Real, (to, value) => to.Add(read(value)));

    public FieldsOf<T> Rounded(string name, Func<T, float> read) => With(name, FieldType.Real, (to, value) => to.AddRounded(read(value)));

    public FieldsOf<T> Text(string name, Func<T, string> read) => With(name, FieldType.Text, (to, value) => to.Add(read(value)));

    public FieldsOf<T> Flag(string name, Func<T, bool> read) => With(name, FieldType.Flag, (to, value) => to.Add(read(value)));

    public FieldsOf<T> Place(string name, Func<T, Vec2> read) => With(name, FieldType.Place, (to, value) => to.Add(read(value)));

    public override void Write(IFeatureWriter features, in FeatureRow row)
    {
        var value = readValue(row);
        foreach (var one in own)
            one.Write(features, value);
    }

    private FieldsOf<T> With(string name, FieldType type, Action<IFeatureWriter, T> write) =>
        new(Component, readValue, [.. own, new FieldIn<T>(name, type, write)]);
}
