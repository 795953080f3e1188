namespace Cityloom.Systems;

/// <summary>A system that works on a city; each update is given the number of the step, from 0.</summary>
public abstract class CitySystem(CityLayout city) : BaseSystem<World, int>(city.World)
{
    /// <summary>The city being made.</summary>
    protected CityLayout City { get; } = city;

    /// <summary>The city's land-use model.</summary>
    protected LandUseModel Model => City.Model;

    /// <summary>The terrain, which the first step lays.</summary>
    protected TerrainGrid Terrain =>
        City.Terrain ?? throw new InvalidOperationException($"{GetType().Name} must run after the terrain stage.");

    /// <summary>A stream of random numbers from the city's seed, apart from every stream of another name.</summary>
    protected SeededRandom RandomStream(string name) => new(City.Settings.Seed, name);

    /// <summary>Adds a figure for this year to the city's <see cref="CityLayout.Figures"/>, as CLASS.NAME in lower case.</summary>
    /// <param name="name">Up to 60 lower-case letters, digits and hyphens.</param>
    /// <param name="value">A finite number. It replaces any that this year has under the name.</param>
    /// <exception cref="ArgumentException">One of them is not so, or the year has 200 figures already.</exception>
    protected void Report(string name, double value) => FigureBook.Report(City, City.Year, GetType().Name.ToLowerInvariant(), name, value);
}
