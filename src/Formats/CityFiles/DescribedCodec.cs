namespace Cityloom.Formats;

/// <summary>Stores a component that has no codec of its own. Its column is named by its description.</summary>
internal sealed class DescribedCodec(ComponentDescription description, ComponentType type) : ComponentCodec(description.Column, type)
{
    private readonly string component = description.Name;
    private readonly StoredForm form = description.Form;

    /// <exception cref="NotSupportedException">The component cannot be stored.</exception>
    public static DescribedCodec For(ComponentType type)
    {
        var description = ComponentDescription.Of(type);
        return description.Unstorable is [var (_, why), ..]
            ? throw new NotSupportedException($"A .city file cannot hold {type} from {type.Type.Assembly.GetName().Name}: {why}.")
            : new DescribedCodec(description, type);
    }

    /// <returns>Null if the name has no form in it.</returns>
    public static DescribedCodec? Parse(string column, ILookup<string, Type> added)
    {
        if (ComponentDescription.Parse(column) is not { } description)
            return null;
        var own = ComponentDescription.BuiltIn[description.Name];
        var type = (description.Look is null ? own : []).Concat(added[description.Name].Except(own)).FirstOrDefault();
        return new DescribedCodec(description, type is null ? ComponentType.Labelled<KeptComponent>(column) : ComponentType.Of(type));
    }

    public override void Write(Chunk chunk, Range rows, BinaryWriter writer)
    {
        for (int row = rows.Start.Value; row < rows.End.Value; row++)
            form.Write(writer, ComponentDescription.ValueIn(chunk, Type, row));
    }

    public override void Read(Chunk chunk, BinaryReader reader)
    {
        bool isKept = Type.Type == typeof(KeptComponent);
        try
        {
            var read = form.ReaderFor(isKept ? null : Type.Type);
            for (int row = 0; row < chunk.Count; row++)
                chunk.SetBoxed(Type, row, isKept ? new KeptComponent(component, read(reader)) : read(reader));
        }
        catch (Exception error) when (error is InvalidCastException or NotSupportedException)
        {
            throw new InputException(
                $"The saved component '{component}' does not fit {Type.Type.Assembly.GetName().Name}'s: {error.Message}. "
                + "Use the plug-in that saved it, or open the city without one.", error);
        }
    }
}
