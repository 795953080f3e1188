using System.Globalization;
using System.Reflection;

namespace Cityloom.City;

/// <summary>Reads a component's look from its type.</summary>
internal static class DeclaredLook
{
    private const BindingFlags Members = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <exception cref="InputException">An attribute is out of range or in the wrong place.</exception>
    public static ComponentLook Of(Type type, StoredForm form)
    {
        if (type.IsDefined(typeof(HiddenAttribute), inherit: false))
            return new ComponentLook { Hidden = true };

        var layer = type.GetCustomAttribute<LayerAttribute>();
        var leaves = LeavesOf(type, form, "").ToList();
        var enums = leaves.Where(leaf => leaf.Type.IsEnum).ToDictionary(leaf => leaf.Path, leaf => NamesOf(leaf.Type));
        var themes = Marked<ThemeAttribute>(type)
            .Select(on => new ThemeLook(on.Mark.Name, on.Mark.Label, on.Field, on.Mark.GivenLow, on.Mark.GivenHigh));
        var look = new ComponentLook
        {
            HiddenFields = IfAny(Marked<HiddenAttribute>(type).Select(on => on.Field)),
            Layer = layer is null ? null : new LayerLook(layer.Label, layer.GivenColour, layer.GivenWidth, layer.GivenSize),
            Themes = IfAny(themes),
            Enums = enums.Count > 0 ? enums : null,
            Uses = IfAny(leaves.Where(leaf => leaf.Type == typeof(UseId)).Select(leaf => leaf.Path)),
        };
        return look.FaultFor(form) is { } fault
            ? throw new InputException($"The component {type.Name} from {type.Assembly.GetName().Name}: {fault}.")
            : look;
    }

    /// <summary>Whether a type has a style or a theme, which can be checked before there is any city.</summary>
    public static bool IsOn(Type type) => type.IsDefined(typeof(LayerAttribute), inherit: false) || Marked<ThemeAttribute>(type).Any();

    /// <summary>The fields that have an attribute, be it on the field, on its property or on a record's parameter.</summary>
    private static IEnumerable<(string Field, T Mark)> Marked<T>(Type type) where T : Attribute
    {
        var fields = StoredForm.Struct.FieldsOf(type).Select(one => (one.Name, Mark: one.Field.GetCustomAttribute<T>()));
        var properties = type.GetProperties(Members).Select(one => (one.Name, Mark: one.GetCustomAttribute<T>()));
        var parameters = type.GetConstructors(Members).SelectMany(constructor => constructor.GetParameters())
            .Select(one => (Name: one.Name ?? "", Mark: one.GetCustomAttribute<T>()));
        return fields.Concat(properties).Concat(parameters).Where(one => one.Mark is not null)
            .OrderBy(one => one.Name, StringComparer.Ordinal).Select(one => (one.Name, one.Mark!));
    }

    private static IEnumerable<(string Path, Type Type)> LeavesOf(Type type, StoredForm form, string path) => form switch
    {
        StoredForm.Optional optional => LeavesOf(Nullable.GetUnderlyingType(type) ?? type, optional.Inner, path),
        StoredForm.Sequence sequence => LeavesOf(type.GetElementType()!, sequence.Item, path),
        StoredForm.Struct parts when type != typeof(UseId) =>
            parts.Fields.SelectMany(part => LeavesOf(part.Source!.FieldType, part.Form, $"{path}.{part.Name}")),
        _ => [(path, type)],
    };

    private static Dictionary<string, string> NamesOf(Type type) => Enum.GetValues(type).Cast<Enum>().Distinct()
        .ToDictionary(member => Convert.ToDecimal(member, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture), Names.Of);

    private static T[]? IfAny<T>(IEnumerable<T> items) => items.ToArray() is { Length: > 0 } some ? some : null;
}
