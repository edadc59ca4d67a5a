# The reefer command, by default as a server. From the root of the checkout: docker build --file infra/Dockerfile --tag reefer .
FROM node:22-bookworm-slim AS node

FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
COPY --from=node /usr/local /usr/local
WORKDIR /source
COPY . .
RUN dotnet publish src/Cli --configuration Release --output /app && mkdir /data

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
COPY --from=build --chown=$APP_UID /data /data
ENV PATH="/app:$PATH"
USER $APP_UID
# Without REEFER_STORE, the store is in /data/reefer-data.
WORKDIR /data
EXPOSE 8080 1883
ENTRYPOINT ["reefer"]
CMD ["serve", "--listen", "0.0.0.0"]
