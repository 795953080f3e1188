using System.Globalization;
using System.Reflection;
using static System.FormattableString;

namespace Cityloom.Viewer;

/// <summary>A component as the inspector lists it. It is read by reflection, so any component can be shown.</summary>
internal sealed record ComponentText(string Name, IReadOnlyList<(string Name, string Value)> Fields)
{
    public static ComponentText Of(object component, LandUseModel model) => component is KeptComponent kept
        ? new($"{kept.Name} (kept)", [.. FieldsOf(kept.Value, model, "")])
        : new(component.GetType().Name, [.. FieldsOf(component, model, "")]);

    private static IEnumerable<(string, string)> FieldsOf(object? value, LandUseModel model, string indent)
    {
        const BindingFlags Public = BindingFlags.Public | BindingFlags.Instance;
        var members = value is KeptField[] kept ? kept.Select(one => (one.Name, one.Value))
            : value is null or Array or IConvertible ? [("Value", value)]
            : value.GetType().GetFields(Public).Select(field => (field.Name, field.GetValue(value))).Concat(
                value.GetType().GetProperties(Public)
                    .Where(property => property.GetIndexParameters().Length == 0 && !property.PropertyType.IsByRefLike)
                    .Select(property => (property.Name, ValueOf(property, value))));
        foreach (var (name, field) in members)
        {
            string? text = Format(field, model);
            if (text is not null || field is Score or KeptField[])
                yield return (indent + name, text ?? "");
            foreach (var inner in field is Score or KeptField[]? FieldsOf(field, model, indent + "    ") : [])
                yield return inner;
        }
    }

    /// <summary>A property may throw, as the area of a shape with no polygons does. The others are still worth showing.</summary>
    private static object? ValueOf(PropertyInfo property, object component)
    {
        try
        {
            return property.GetValue(component);
        }
        catch (TargetInvocationException error)
        {
            return $"({error.InnerException?.GetType().Name})";
        }
    }

    private static string? Format(object? value, LandUseModel model) => value switch
    {
        null => "none",
        Score or KeptField[] => null,
        UseId use => model[use].Name,
        JunctionId junction => Invariant($"junction {junction.Value}"),
        BlockId block => Invariant($"block {block.Value}"),
        LotId lot => Invariant($"lot {lot.Value}"),
        LotKindId kind => model.LotKinds[kind.Index].Name,
        bool flag => flag ? "yes" : "no",
        Enum member => Names.Of(member),
        LandShares shares => shares.Total > 99.9 ? $"{shares.Rounded()}".Replace(',', '\n') : Invariant($"{shares.Total:0.#}% allocated"),
        float or double => Convert.ToDouble(value, CultureInfo.InvariantCulture) switch
        {
            double.NegativeInfinity => "ruled out",
            var number => (number + 0).ToString(Math.Abs(number) < 1000 ? "0.####" : "N0", CultureInfo.InvariantCulture),
        },
        Array items => Invariant($"{items.Length}"),
        System.Collections.IEnumerable and not string => null,
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };
}
