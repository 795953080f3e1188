namespace Cityloom.City;

/// <summary>A place on Earth, in degrees on WGS 84.</summary>
public readonly record struct GeoPoint(double Longitude, double Latitude);
