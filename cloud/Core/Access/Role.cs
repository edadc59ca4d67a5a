using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reefer.Cloud.Core.Access;

/// <summary>What a token or a user may do. Each role includes those before it. Stores keep the names, never the numbers.</summary>
[JsonConverter(typeof(RoleConverter))]
internal enum Role
{
    /// <summary>Reads only what happened on the trips that are booked under one name.</summary>
    Customer,
    Viewer,
    Technician,
    Operator,
    Admin,
}

// The library's converter would read "viewer, technician" as two flags, whose sum is operator.
internal sealed class RoleConverter : JsonConverter<Role>
{
    public override Role Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        RoleNames.Parse(reader.GetString());

    public override void Write(Utf8JsonWriter writer, Role value, JsonSerializerOptions options) =>
        writer.WriteStringValue(RoleNames.Of(value));
}
