using System.Runtime.CompilerServices;
using Cityloom.Ecs;

namespace Cityloom.City;

/// <summary>The themes that a city's maps can have: ours, and those of added components.</summary>
internal static class CityThemes
{
    public const string Default = "use";

    private static readonly ConditionalWeakTable<CityLayout, ThemeLook[]> Offered = [];

    /// <summary>Lets a city have the themes of the plug-ins that work on it, even while nothing in it has their components.</summary>
    public static void Offer(CityLayout city, IEnumerable<ThemeLook> themes) => Offered.AddOrUpdate(city, [.. themes]);

    /// <summary>The added ones, by name. Components may share one, such as one on lots and another on roads.</summary>
    public static List<ThemeLook> AddedTo(CityLayout city) =>
    [
        .. AddedComponent.In(city.World.GetChunks()).SelectMany(added => added.Description.Look?.Themes ?? [])
            .Concat(Offered.TryGetValue(city, out var offered) ? offered : [])
            .DistinctBy(theme => theme.Name).OrderBy(theme => theme.Name, StringComparer.Ordinal),
    ];

    public static List<string> NamesIn(CityLayout city) => [.. ComponentLook.OwnThemes, .. AddedTo(city).Select(theme => theme.Name)];

    /// <summary>A theme's name as it is spelt, from one in any letter case.</summary>
    /// <exception cref="InputException">The city has no such theme.</exception>
    public static string Find(CityLayout city, string name, InputPlace where)
    {
        var names = NamesIn(city);
        return names[Names.IndexOf(name, names, where)];
    }

    /// <summary>An added theme's value for each of some entities; NaN where there is none.</summary>
    public static IEnumerable<double> ValuesIn(Chunk chunk, string theme)
    {
        foreach (var added in AddedComponent.In([chunk]))
        {
            if (added.Description.Look?.Themes?.FirstOrDefault(one => one.Name == theme) is not { } found)
                continue;
            var read = added.Description.Form.NumberIn(found.Field)!;
            return Enumerable.Range(0, chunk.Count).Select(row => added.ValueIn(new(chunk, row)) is { } value ? read(value) : double.NaN);
        }
        return Enumerable.Repeat(double.NaN, chunk.Count);
    }
}
