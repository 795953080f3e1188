using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>The ranges of what a caller may give to an edit or a search. Each check gives its value back, and refuses NaN.</summary>
internal static class EditLimits
{
    private const double FarthestMetres = 1e6;
    private const double NarrowestRoadMetres = 2;

    /// <summary>The pavement round the end of a wider road, which is an octagon, would let lots reach over its kerb.</summary>
    private const double WidestRoadMetres = 40;

    private const double ShortestLotMetres = 1;
    private const double LongestLotMetres = 10_000;
    private const int MostMergedLots = 1000;
    private const int MostFloors = 200;
    private const double MostPeoplePerHectare = 100_000;
    private const double GreatestValue = 1e6;
    private const int FarthestYear = 1_000_000;

    public static bool IsPlace(Vec2 place) => place.Length < FarthestMetres;

    public static Vec2 Place(Vec2 place, [CallerArgumentExpression(nameof(place))] string name = "") => IsPlace(place)
        ? place
        : throw new ArgumentOutOfRangeException(name, Invariant($"{place} is not within {FarthestMetres / 1000:N0} km of the centre."));

    /// <param name="value">A reach, a toll or a cost.</param>
    /// <param name="what">What it is, to start a sentence.</param>
    /// <param name="name">The parameter that it came by.</param>
    public static double NotNegative(double value, string what, [CallerArgumentExpression(nameof(value))] string name = "") => value >= 0
        ? value
        : throw new ArgumentOutOfRangeException(name, Invariant($"{what} must be from 0 to infinity, and is {value}."));

    public static double RoadWidth(double width) =>
        Within(width, NarrowestRoadMetres, WidestRoadMetres, "A road's width in metres", nameof(width));

    public static double LotSide(double metres, [CallerArgumentExpression(nameof(metres))] string name = "") =>
        Within(metres, ShortestLotMetres, LongestLotMetres, $"A lot's {name} in metres", name);

    public static int LotsToMerge(int count, string name) => (int)Within(count, 2, MostMergedLots, "The number of lots to merge", name);

    public static int Floors(int floors) => (int)Within(floors, 1, MostFloors, "A building's floors", nameof(floors));

    public static double Tallness(double value) => Within(value, 0, 1, "A plan's tallness", nameof(Tallness));

    public static double Density(double value) => Within(value, 0, MostPeoplePerHectare, "A plan's people to a hectare", nameof(Density));

    public static double Value(double value) => Within(value, -GreatestValue, GreatestValue, "A plan's value", nameof(Value));

    public static int Year(int year) => (int)Within(year, -FarthestYear, FarthestYear, "A year", nameof(year));

    public static T OneOf<T>(T value, [CallerArgumentExpression(nameof(value))] string name = "") where T : struct, Enum =>
        Enum.IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(name, $"{value} is no {typeof(T).Name}. Use {string.Join(", ", Enum.GetNames<T>())}.");

    private static double Within(double value, double least, double most, string what, string name) => value >= least && value <= most
        ? value
        : throw new ArgumentOutOfRangeException(name, Invariant($"{what} must be from {least:N0} to {most:N0}, and is {value}."));
}
