using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reefer.Cloud.Core;

/// <summary>An enumeration by its names in snake_case. Numbers are refused.</summary>
internal sealed class SnakeNames<T>() : JsonStringEnumConverter<T>(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false)
    where T : struct, Enum;
