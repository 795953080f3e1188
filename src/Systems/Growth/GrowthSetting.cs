using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>A setting of a growth system. Its value is checked before a city starts, and read with <see cref="GrowthStep.Get"/>.</summary>
public abstract class GrowthSetting
{
    private protected GrowthSetting(string name, string help, string usual)
    {
        Name = name;
        Help = help;
        Default = usual;
    }

    /// <summary>What follows the dot in its option.</summary>
    public string Name { get; }

    /// <summary>What it does, with its unit and range.</summary>
    public string Help { get; }

    /// <summary>Its value unless another is given, as it would be typed.</summary>
    public string Default { get; }

    /// <summary>A number within a range.</summary>
    public static GrowthSetting<double> Number(string name, string help, double usual, double least, double most) =>
        new(name, help, Invariant($"{usual}"), typed => Within(typed, typed.Number(), least, most));

    /// <summary>A whole number within a range.</summary>
    public static GrowthSetting<int> Whole(string name, string help, int usual, int least, int most) =>
        new(name, help, Invariant($"{usual}"), typed => (int)Within(typed, typed.Whole<int>(), least, most));

    /// <summary>A length in metres within a range, which may be typed with a unit.</summary>
    public static GrowthSetting<double> Length(string name, string help, double usual, double least, double most) =>
        new(name, help, Invariant($"{usual}"), typed => Within(typed, typed.Metres(), least, most));

    /// <summary>One of some words, of which the first is the default.</summary>
    public static GrowthSetting<string> Choice(string name, string help, params string[] choices) =>
        new(name, help, choices[0], typed => choices[Names.IndexOf(typed.Text, choices, typed.Where)]);

    /// <summary>
    /// Numbers by name, typed as a=1,b=2. Those left out keep their defaults; the result is in the order of the defaults.
    /// </summary>
    /// <param name="name">What follows the dot in its option.</param>
    /// <param name="help">What it does.</param>
    /// <param name="usual">Every name, with its default.</param>
    /// <param name="most">The greatest that one may be; the least is zero.</param>
    /// <param name="fault">Says what is wrong with them taken together, or gives null.</param>
    public static GrowthSetting<double[]> Amounts(
        string name, string help, (string Name, double Value)[] usual, double most, Func<double[], string?>? fault = null)
    {
        return new(name, help, string.Join(',', usual.Select(one => Invariant($"{one.Name}={one.Value}"))), Read);

        double[] Read(TypedValue typed)
        {
            var given = typed.Amounts(Array.ConvertAll(usual, one => one.Name));
            double[] amounts = [.. given.Zip(usual, (amount, one) => amount is { } value ? Within(typed, value, 0, most) : one.Value)];
            return fault?.Invoke(amounts) is { } cause ? throw typed.Where.Fault(cause) : amounts;
        }
    }

    internal abstract void Check(TypedValue typed);

    private static double Within(TypedValue typed, double value, double least, double most) =>
        value >= least && value <= most
            ? value
            : throw typed.Where.Fault(Invariant($"{value} is outside {least} to {most}."));
}

/// <summary>A setting whose value is a <typeparamref name="T"/>.</summary>
public sealed class GrowthSetting<T> : GrowthSetting
{
    internal GrowthSetting(string name, string help, string usual, Func<TypedValue, T> read) : base(name, help, usual) => Read = read;

    internal Func<TypedValue, T> Read { get; }

    internal override void Check(TypedValue typed) => Read(typed);
}
