using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Cityloom.City;

/// <summary>The fields of an added component as properties of features. Nested structs are flattened, and arrays become JSON.</summary>
internal sealed class AddedFields(AddedComponent component, LandUseModel model)
{
    private readonly ComponentLook look = component.Description.Look ?? ComponentLook.Empty;

    /// <summary>A sentence for each field that cannot be exported, unless it is hidden anyway.</summary>
    public IEnumerable<string> Omissions =>
        from one in component.Description.Unstorable
        where !IsHidden($".{one.Field}")
        select $"Exports leave out a part of {component.Description.Name}: {one.Why}.";

    /// <param name="names">Gives out the layer's names.</param>
    /// <param name="isSubject">Whether the layer is named for this component, so that its fields need not be.</param>
    public List<FieldIn<object?>> Named(UniqueNames names, bool isSubject)
    {
        string stored = component.Description.Name;
        var parts = Flatten(component.Description.Form, path: "", name: "", whole => whole).ToList();
        if (parts is [] or [{ Name: "", Type: FieldType.Flag }] && component.Description.Form is StoredForm.Struct)
            return isSubject ? [] : [new FieldIn<object?>(names.Take(stored), FieldType.Flag, (to, _) => to.Add(true))];

        string NameOf(string part) => isSubject ? names.Take(part == "" ? "value" : part[1..], stored + part) : names.Take(stored + part);
        return parts.ConvertAll(part => part with { Name = NameOf(part.Name) });
    }

    private static string Spelt(string field) => JsonNamingPolicy.SnakeCaseLower.ConvertName(field.TrimStart('_'));

    private static string Digits(object number) =>
        Convert.ToDecimal(number, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture);

    /// <summary>A text as UTF-8 holds it, with halves of surrogate pairs replaced.</summary>
    private static string WellFormed(object text) => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes($"{text}"));

    /// <summary>Whether a struct only wraps a value, as ids do.</summary>
    private static bool IsWrapper(StoredForm.Struct parts, string path) => path != "" && parts.Fields is [{ Name: "Value" }];

    private static void Write(IFeatureWriter to, object? value)
    {
        switch (value)
        {
            case bool flag:
                to.Add(flag);
                break;
            case long whole:
                to.Add(whole);
                break;
            case double real:
                to.Add(real);
                break;
            case string text:
                to.Add(text);
                break;
            case JsonNode list:
                to.AddJson(list.ToJsonString());
                break;
            default:
                to.Skip();
                break;
        }
    }

    private bool IsHidden(string path) => look.HiddenFields?.Any(field => path == $".{field}") == true;

    /// <summary>The fields of a value at a path, each named by what follows the component's name.</summary>
    private IEnumerable<FieldIn<object?>> Flatten(StoredForm form, string path, string name, Func<object?, object?> read)
    {
        if (IsHidden(path))
            return [];
        FieldIn<object?>[] Field(FieldType type, Func<object, object?> convert) =>
            [new(name, type, (to, whole) => Write(to, read(whole) is { } value ? convert(value) : null))];
        if (AsSingle(form, path) is var (type, convert))
            return Field(type, convert);
        return form switch
        {
            StoredForm.Optional optional => Flatten(optional.Inner, path, name, read),
            StoredForm.Struct { Fields: [] } => Field(FieldType.Flag, _ => true),
            StoredForm.Struct parts => parts.Fields.SelectMany((part, index) => Flatten(
                part.Form,
                $"{path}.{part.Name}",
                IsWrapper(parts, path) ? name : $"{name}.{Spelt(part.Name)}",
                whole => read(whole) is { } value ? parts.FieldOf(value, index) : null)),
            _ => Field(FieldType.Text, list => ToJson(form, path, list)),
        };
    }

    /// <summary>If a form is one flag, number or text: its type, and what makes a bool, a long, a double or a string of it.</summary>
    private (FieldType Type, Func<object, object> Convert)? AsSingle(StoredForm form, string path)
    {
        if (form is StoredForm.Struct { Fields: [{ Form: StoredForm.Plain { Name: "int" } }] } use && look.Uses?.Contains(path) == true)
            return (FieldType.Text, value => NameOfUse((int)use.FieldOf(value, 0)!));
        if (form is StoredForm.Plain { IsWhole: true } && look.Enums?.GetValueOrDefault(path) is { } members)
            return (FieldType.Text, value => members.GetValueOrDefault(Digits(value), Digits(value)));
        return (form as StoredForm.Plain)?.Name switch
        {
            "bool" => (FieldType.Flag, value => value),
            "char" or "string" => (FieldType.Text, WellFormed),
            "ulong" => (FieldType.Text, Digits),
            "long" or "uint" => (FieldType.LongWhole, value => Convert.ToInt64(value, CultureInfo.InvariantCulture)),
            "int" or "short" or "ushort" or "byte" or "sbyte" =>
                (FieldType.Whole, value => Convert.ToInt64(value, CultureInfo.InvariantCulture)),
            _ => form.AsNumber() is { } number ? (FieldType.Real, value => number(value)) : null,
        };
    }

    private string NameOfUse(int index) => (uint)index < model.Uses.Count ? model.Uses[index].Name : Digits(index);

    private JsonNode? ToJson(StoredForm form, string path, object? value)
    {
        if (value is null)
            return null;
        if (AsSingle(form, path) is var (_, convert))
        {
            return convert(value) switch
            {
                bool flag => flag,
                long whole => whole,
                double real => double.IsFinite(real) ? real : null,
                var text => JsonValue.Create((string)text),
            };
        }
        return form switch
        {
            StoredForm.Optional optional => ToJson(optional.Inner, path, value),
            StoredForm.Sequence list => new JsonArray([.. ((Array)value).Cast<object?>().Select(item => ToJson(list.Item, path, item))]),
            _ => StructToJson((StoredForm.Struct)form, path, value),
        };
    }

    private JsonNode? StructToJson(StoredForm.Struct parts, string path, object value)
    {
        JsonNode? Part(int index) => ToJson(parts.Fields[index].Form, $"{path}.{parts.Fields[index].Name}", parts.FieldOf(value, index));
        if (IsWrapper(parts, path))
            return Part(0);
        var keys = new UniqueNames([]);
        return new JsonObject(parts.Fields.Select((part, index) => KeyValuePair.Create(keys.Take(Spelt(part.Name)), Part(index))));
    }
}
