namespace Cityloom.Formats;

/// <summary>Stores a component that has no codec of its own. Its column is named by the component, a space and its form.</summary>
internal sealed class DescribedCodec : ComponentCodec
{
    private static readonly ILookup<string, Type> BuiltIn = typeof(CityLayout).Assembly.GetTypes()
        .Where(type => type.IsDefined(typeof(StoredAttribute), inherit: false)).ToLookup(StoredAttribute.NameOf);

    private readonly string component;
    private readonly StoredForm form;

    private DescribedCodec(string component, StoredForm form, ComponentType type) : base($"{component} {form}", type) =>
        (this.component, this.form) = (component, form);

    public static DescribedCodec For(ComponentType type)
    {
        try
        {
            return type.Type == typeof(KeptComponent)
                ? Parse(type.Label!, added: null)!
                : new DescribedCodec(StoredAttribute.NameOf(type.Type), StoredForm.Of(type.Type), type);
        }
        catch (NotSupportedException error)
        {
            throw new NotSupportedException($"A .city file cannot hold {type} from {type.Type.Assembly.GetName().Name}: {error.Message}.");
        }
    }

    /// <returns>Null if the name has no form in it.</returns>
    public static DescribedCodec? Parse(string name, ILookup<string, Type>? added)
    {
        int space = name.LastIndexOf(' ');
        if (space < 0)
            return null;
        var type = added is null ? null : BuiltIn[name[..space]].Concat(added[name[..space]]).FirstOrDefault();
        var form = StoredForm.Parse(name[(space + 1)..]);
        return new DescribedCodec(name[..space], form, type is null ? ComponentType.Labelled<KeptComponent>(name) : ComponentType.Of(type));
    }

    public override void Write(Chunk chunk, Range rows, BinaryWriter writer)
    {
        for (int row = rows.Start.Value; row < rows.End.Value; row++)
            form.Write(writer, chunk.GetBoxed(Type, row) is var value && value is KeptComponent kept ? kept.Value : value);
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
