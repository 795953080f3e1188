using System.Collections.Concurrent;
using Cityloom.Ecs;

namespace Cityloom.City;

/// <summary>A component's name, form and look. It is the same whether it comes from a plug-in's type or from a saved city.</summary>
/// <param name="Name">The name that it is stored under.</param>
/// <param name="Form">Its fields, but for those that cannot be stored.</param>
/// <param name="Look">Null if there is nothing to say.</param>
internal sealed record ComponentDescription(string Name, StoredForm Form, ComponentLook? Look)
{
    /// <summary>JSON has no line breaks, so the last of these in a column's name is where the look starts.</summary>
    private const string BeforeLook = " \n";

    /// <summary>The agents are a plug-in, and files of 0.1.0 do not say that their components are hidden.</summary>
    private static readonly string[] OwnPrefixes = ["agents.", "Cityloom.City.", "Cityloom.Systems."];

    private static readonly ConcurrentDictionary<ComponentType, ComponentDescription> Known = [];

    /// <summary>Our own components that are stored by their form.</summary>
    public static ILookup<string, Type> BuiltIn { get; } = typeof(CityLayout).Assembly.GetTypes()
        .Where(type => type.IsDefined(typeof(StoredAttribute), inherit: false)).ToLookup(StoredAttribute.NameOf);

    /// <summary>What a .city file calls its column: the name, any look, a space and the form.</summary>
    public string Column { get; private init; } = Look is null ? $"{Name} {Form}" : $"{Name}{BeforeLook}{Look.ToJson()} {Form}";

    /// <summary>The fields that cannot be stored, each with the reason. A component that has no such fields is one with no name.</summary>
    public IReadOnlyList<(string Field, string Why)> Unstorable { get; private init; } = [];

    /// <summary>The description of a component that a plug-in has added and not hidden; null for any other.</summary>
    public static ComponentDescription? OfShown(ComponentType type)
    {
        if (type.Label is null && type.Type.Assembly == typeof(CityLayout).Assembly)
            return null;
        var description = Of(type);
        return HasOwnPrefix(description.Name) || description.Look?.Hidden == true ? null : description;
    }

    /// <exception cref="InputException">An attribute is out of range or in the wrong place.</exception>
    public static ComponentDescription Of(ComponentType type) =>
        Known.GetOrAdd(type, _ => type.Label is { } column ? Parse(column)! : Describe(type.Type));

    /// <returns>Null if the name has no form in it.</returns>
    /// <exception cref="InvalidDataException">The form or the look is malformed.</exception>
    public static ComponentDescription? Parse(string column)
    {
        int space = column.LastIndexOf(' ');
        if (space < 0)
            return null;
        var form = StoredForm.Parse(column[(space + 1)..]);
        string name = column[..space];
        int start = name.LastIndexOf(BeforeLook + '{', StringComparison.Ordinal);
        return start < 0
            ? new ComponentDescription(name, form, null)
            : new ComponentDescription(name[..start], form, ComponentLook.Parse(name[(start + BeforeLook.Length)..], form))
            {
                Column = column,
            };
    }

    /// <summary>One entity's component, as <see cref="Form"/> takes it.</summary>
    public static object? ValueIn(Chunk chunk, ComponentType type, int row) =>
        chunk.GetBoxed(type, row) is var value && value is KeptComponent kept ? kept.Value : value;

    private static bool HasOwnPrefix(string name) => Array.Exists(OwnPrefixes, prefix => name.StartsWith(prefix, StringComparison.Ordinal));

    private static ComponentDescription Describe(Type type)
    {
        string name = StoredAttribute.NameOf(type);
        var unstorable = new List<(string, string)>();
        var form = StoredForm.Of(type, unstorable);
        bool isOwn = type.Assembly == typeof(CityLayout).Assembly || HasOwnPrefix(name);
        var look = isOwn ? null : DeclaredLook.Of(type, form);

        // Ours have no look, so even an empty one tells a plug-in's component from ours of the same name.
        bool isNeeded = look != ComponentLook.Empty || BuiltIn.Contains(name);
        return new ComponentDescription(name, form, isNeeded ? look : null) { Unstorable = unstorable };
    }
}
