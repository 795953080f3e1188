using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Cityloom.Ecs;

namespace Cityloom.City;

/// <summary>How the values of an added component are laid out, such as {Depth:double,Corners:[{X:double,Y:double}]}.</summary>
/// <remarks>
/// Fields are read by name, so a plug-in may add and drop them. With no type to read into, values become <see cref="KeptField"/>s
/// and arrays of objects, which are written again unchanged.
/// </remarks>
internal abstract partial class StoredForm
{
    private const int DeepestNesting = 16;

    private static readonly Plain[] Plains =
    [
        Plain.Of("bool", (w, v) => w.Write(v), r => r.ReadBoolean()),
        Plain.Of("char", (w, v) => w.Write((ushort)v), r => (char)r.ReadUInt16()),
        Plain.Of("byte", (w, v) => w.Write(v), r => r.ReadByte()), Plain.Of("sbyte", (w, v) => w.Write(v), r => r.ReadSByte()),
        Plain.Of("short", (w, v) => w.Write(v), r => r.ReadInt16()), Plain.Of("ushort", (w, v) => w.Write(v), r => r.ReadUInt16()),
        Plain.Of("int", (w, v) => w.Write(v), r => r.ReadInt32()), Plain.Of("uint", (w, v) => w.Write(v), r => r.ReadUInt32()),
        Plain.Of("long", (w, v) => w.Write(v), r => r.ReadInt64()), Plain.Of("ulong", (w, v) => w.Write(v), r => r.ReadUInt64()),
        Plain.Of("float", (w, v) => w.Write(v), r => r.ReadSingle()), Plain.Of("double", (w, v) => w.Write(v), r => r.ReadDouble()),
        Plain.Of("string", (w, v) => w.Write(v), r => r.ReadString()),
    ];

    /// <exception cref="NotSupportedException">The type cannot be stored; the message says which part of it.</exception>
    public static StoredForm Of(Type type) => Of(type, type.Name, 0);

    /// <summary>The form of as much of a type as can be stored. Each of its other fields is listed with the reason.</summary>
    public static StoredForm Of(Type type, List<(string Field, string Why)> unstorable)
    {
        StoredForm? Try(Type part, string field)
        {
            try
            {
                return field == "" ? Of(part) : Of(part, $"{type.Name}.{field}", 1);
            }
            catch (NotSupportedException error)
            {
                unstorable.Add((field, error.Message));
                return null;
            }
        }

        if (Try(type, "") is { } whole)
            return whole;
        if (!type.IsValueType || type.IsPrimitive || type == typeof(Entity))
            return new Struct([]);
        unstorable.Clear();
        var parts = Struct.FieldsOf(type)
            .Select(one => Try(one.Field.FieldType, one.Name) is { } form ? new Part(one.Name, form, one.Field) : null);
        return new Struct([.. parts.OfType<Part>()]);
    }

    /// <summary>The double that is written with the same digits, so that 0.1 does not become 0.10000000149.</summary>
    public static double Widened(float number)
    {
        Span<char> digits = stackalloc char[32];
        number.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
        return double.Parse(digits[..length], CultureInfo.InvariantCulture);
    }

    /// <exception cref="InvalidDataException">The text is no form.</exception>
    public static StoredForm Parse(string text)
    {
        var tokens = new Queue<string>(Token().Matches(text).Select(match => match.Value));
        return Parse(tokens, 0) is var form && form.ToString() == text ? form : throw Malformed();
    }

    public abstract void Write(BinaryWriter writer, object? value);

    /// <summary>A function that reads one value, as a type or else as kept.</summary>
    /// <exception cref="InvalidCastException">The type is of another form.</exception>
    public abstract Func<BinaryReader, object?> ReaderFor(Type? type);

    /// <summary>If it is a number, a function that reads a value of it.</summary>
    public virtual Func<object, double>? AsNumber() => null;

    /// <summary>If it is a struct with a number of this name, a function that reads that from a value; NaN stands for null.</summary>
    public virtual Func<object, double>? NumberIn(string field) => null;

    private static StoredForm Of(Type type, string path, int depth)
    {
        if (type == typeof(Entity))
            throw new NotSupportedException($"{path} is an entity's handle, which does not outlast a file. Keep an id, such as a LotId");
        if (depth > DeepestNesting || type.IsAbstract || type.IsPointer || (!type.IsValueType && type != typeof(string) && !type.IsSZArray))
            throw new NotSupportedException($"{path} is a {type.Name}. Use numbers, flags, enums, texts, structs and arrays of those");

        return Nullable.GetUnderlyingType(type) is { } inner ? new Optional(Of(inner, path, depth + 1))
            : type.IsArray ? new Optional(new Sequence(Of(type.GetElementType()!, path, depth + 1)))
            : Array.Find(Plains, plain => plain.Holds(type)) is { } found ? (type.IsValueType ? found : new Optional(found))
            : type.IsPrimitive ? throw new NotSupportedException($"{path} is a {type.Name}, whose size varies. Use a long")
            : new Struct([.. Struct.FieldsOf(type)
                .Select(one => new Part(one.Name, Of(one.Field.FieldType, $"{path}.{one.Name}", depth + 1), one.Field))]);
    }

    private static StoredForm Parse(Queue<string> tokens, int depth)
    {
        string Next() => depth <= DeepestNesting + 2 && tokens.TryDequeue(out string? token) ? token : throw Malformed();
        switch (Next())
        {
            case "?":
                return new Optional(Parse(tokens, depth + 1));
            case "[":
                return new Sequence(Parse(tokens, depth + 1));
            case "{":
                var fields = new List<Part>();
                for (string name = Next(); name != "}"; name = Next())
                    fields.Add(new Part(name, Parse(tokens, depth + 1), Source: null));
                return new Struct([.. fields]);
            case var name:
                return Array.Find(Plains, plain => plain.ToString() == name) ?? throw Malformed();
        }
    }

    private static InvalidDataException Malformed() => new("A component's form is malformed.");

    /// <summary>The other marks add nothing, and are checked by writing the form out again.</summary>
    [GeneratedRegex(@"[?\[{}]|\w+")]
    private static partial Regex Token();

    /// <summary>A field of a struct. It has a source if the form came from a type.</summary>
    public sealed record Part(string Name, StoredForm Form, FieldInfo? Source);

    public sealed class Plain(string name, Type held, Action<BinaryWriter, object> write, Func<BinaryReader, object> read) : StoredForm
    {
        public string Name => name;

        public bool IsWhole => Type.GetTypeCode(held) is >= TypeCode.SByte and <= TypeCode.UInt64;

        public static Plain Of<T>(string name, Action<BinaryWriter, T> write, Func<BinaryReader, T> read) where T : notnull =>
            new(name, typeof(T), (writer, value) => write(writer, (T)value), reader => read(reader));

        public bool Holds(Type type) => (type.IsEnum ? type.GetEnumUnderlyingType() : type) == held;

        public override void Write(BinaryWriter writer, object? value) => write(writer, value!);

        public override Func<BinaryReader, object?> ReaderFor(Type? type) =>
            type is null || type == held ? read
            : Holds(type) ? reader => Enum.ToObject(type, read(reader))
            : throw new InvalidCastException($"a {name} is now a {type.Name}");

        public override Func<object, double>? AsNumber() =>
            held == typeof(float) ? value => Widened((float)value)
            : held == typeof(double) || IsWhole ? value => Convert.ToDouble(value, CultureInfo.InvariantCulture)
            : null;

        public override string ToString() => name;
    }

    public sealed class Optional(StoredForm inner) : StoredForm
    {
        public StoredForm Inner => inner;

        public override void Write(BinaryWriter writer, object? value)
        {
            writer.Write(value is not null);
            if (value is not null)
                inner.Write(writer, value);
        }

        public override Func<BinaryReader, object?> ReaderFor(Type? type)
        {
            var read = inner.ReaderFor(type is null ? null : Nullable.GetUnderlyingType(type) ?? type);
            return reader => reader.ReadBoolean() ? read(reader) : null;
        }

        public override string ToString() => $"?{inner}";
    }

    public sealed class Sequence(StoredForm item) : StoredForm
    {
        public StoredForm Item => item;

        public override void Write(BinaryWriter writer, object? value)
        {
            writer.Write(((Array)value!).Length);
            foreach (object? one in (Array)value)
                item.Write(writer, one);
        }

        public override Func<BinaryReader, object?> ReaderFor(Type? type)
        {
            var itemType = type is null ? null : type.GetElementType() ?? throw new InvalidCastException($"an array is now a {type.Name}");
            var read = item.ReaderFor(itemType);
            return reader =>
            {
                var items = Array.CreateInstance(itemType ?? typeof(object), reader.ReadCount());
                for (int i = 0; i < items.Length; i++)
                    items.SetValue(read(reader), i);
                return items;
            };
        }

        public override string ToString() => $"[{item}]";
    }

    public sealed class Struct(Part[] fields) : StoredForm
    {
        private const string DecimalForm = "{_flags:int,_hi32:uint,_lo64:ulong}";

        public Part[] Fields => fields;

        /// <summary>The field behind a property goes by the property's name.</summary>
        public static IEnumerable<(string Name, FieldInfo Field)> FieldsOf(Type type) =>
            type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).OrderBy(field => field.MetadataToken)
                .Select(field => (field.Name.TrimStart('<').Split('>')[0], field));

        public override void Write(BinaryWriter writer, object? value)
        {
            // Every value takes a byte at least, which bounds what a damaged count can ask for.
            if (fields.Length == 0)
                writer.Write(false);
            for (int i = 0; i < fields.Length; i++)
                fields[i].Form.Write(writer, FieldOf(value!, i));
        }

        public override Func<BinaryReader, object?> ReaderFor(Type? type)
        {
            if (type is not null && Of(type) is not Struct)
                throw new InvalidCastException($"a struct is now a {type.Name}");
            var targets = Array.ConvertAll(
                fields, one => type is null ? null : FieldsOf(type).FirstOrDefault(of => of.Name == one.Name).Field);
            Func<BinaryReader, object?>[] readers = [.. fields.Select((one, i) => one.Form.ReaderFor(targets[i]?.FieldType))];
            return reader =>
            {
                if (fields.Length == 0)
                    reader.ReadByte();
                if (type is null)
                    return fields.Select((one, i) => new KeptField(one.Name, readers[i](reader))).ToArray();

                object value = RuntimeHelpers.GetUninitializedObject(type);
                for (int i = 0; i < fields.Length; i++)
                {
                    object? stored = readers[i](reader);
                    targets[i]?.SetValue(value, stored);
                }
                return value;
            };
        }

        public override string ToString() => $"{{{string.Join(',', fields.Select(field => $"{field.Name}:{field.Form}"))}}}";

        public object? FieldOf(object value, int index) =>
            value is KeptField[] kept ? kept[index].Value : fields[index].Source!.GetValue(value);

        public override Func<object, double>? AsNumber() => fields.Length == 3 && ToString() == DecimalForm ? DecimalValue : null;

        public override Func<object, double>? NumberIn(string field)
        {
            int index = Array.FindIndex(fields, one => one.Name == field);
            var form = index < 0 ? null : (fields[index].Form as Optional)?.Inner ?? fields[index].Form;
            return form?.AsNumber() is { } read ? value => FieldOf(value, index) is { } number ? read(number) : double.NaN : null;
        }

        /// <summary>A decimal is 96 bits of digits, and flags that hold its sign and its number of decimals.</summary>
        private double DecimalValue(object value)
        {
            int flags = (int)FieldOf(value, 0)!;
            var digits = new UInt128((uint)FieldOf(value, 1)!, (ulong)FieldOf(value, 2)!);
            double size = double.Parse($"{digits}e-{(byte)(flags >> 16)}", CultureInfo.InvariantCulture);
            return flags < 0 ? -size : size;
        }
    }
}
