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

/// <summary>A property of features: its name and type, and how to give one feature's value to a writer.</summary>
internal sealed record FeatureField(string Name, FieldType Type, Action<IFeatureWriter, FeatureRow> Write);

/// <summary>The fields that come of one component. A layer has them if any of its features has that; the rest leave them empty.</summary>
internal record FieldSet(ComponentType Component, IReadOnlyList<FeatureField> Fields)
{
    public bool IsOn(Chunk chunk) => chunk.Types.Contains(Component);
}

/// <summary>States the fields of one of our own components, a call for each.</summary>
internal sealed record FieldsOf<T>() : FieldSet(ComponentType.Of<T>(), [])
{
    public FieldsOf<T> Whole(string name, Func<T, int> read) => With(name, FieldType.Whole, (to, row) => to.Add(read(row.Get<T>())));

    public FieldsOf<T> Real(string name, Func<T, double> read) => With(name, FieldType.Real, (to, row) => to.Add(read(row.Get<T>())));

    public FieldsOf<T> Rounded(string name, Func<T, float> read) =>
        With(name, FieldType.Real, (to, row) => to.AddRounded(read(row.Get<T>())));

    public FieldsOf<T> Text(string name, Func<T, string> read) => With(name, FieldType.Text, (to, row) => to.Add(read(row.Get<T>())));

    public FieldsOf<T> Flag(string name, Func<T, bool> read) => With(name, FieldType.Flag, (to, row) => to.Add(read(row.Get<T>())));

    public FieldsOf<T> Place(string name, Func<T, Vec2> read) => With(name, FieldType.Place, (to, row) => to.Add(read(row.Get<T>())));

    public FieldsOf<T> With(string name, FieldType type, Action<IFeatureWriter, FeatureRow> write) =>
        this with { Fields = [.. Fields, new FeatureField(name, type, write)] };
}
