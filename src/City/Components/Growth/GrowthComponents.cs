namespace Cityloom.City;

/// <summary>When a growth system made a road, a district, a block, a lot or a building.</summary>
/// <param name="Year">The city's <see cref="CityLayout.Year"/> once that step was taken.</param>
public record struct Built(int Year);

/// <summary>What a growth system knows of a lot beyond its residents.</summary>
/// <param name="Value">Its worth to its use; 1 is an average lot's.</param>
/// <param name="Occupants">The people who live or work on it.</param>
public record struct Appraisal(float Value, int Occupants);

/// <summary>
/// Lays a system's own entities out as a grid, so that the inspector finds them: one for each cell, made at once and alike.
/// </summary>
public record struct CellGrid(GridLayout Layout);

/// <summary>How far a city's growth has come.</summary>
/// <param name="Year">The steps that all growth systems have taken.</param>
/// <param name="Name">The one that changed the city last; empty if something else has since.</param>
/// <param name="Run">That step's place in <see cref="CitySettings.Grow"/>; -1 if it was the method's.</param>
/// <param name="Steps">The steps taken in that run.</param>
internal record struct GrowthState(int Year, string Name, int Run, int Steps);
