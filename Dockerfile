FROM node:20-bookworm-slim AS build
WORKDIR /app
COPY . .
# Installing also builds.
RUN npm ci --include=dev && npm prune --omit=dev --ignore-scripts

FROM node:20-bookworm-slim
ENV NODE_ENV=production
WORKDIR /app
COPY --from=build /app/package.json package.json
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
RUN install -d -o node -g node /data
USER node
EXPOSE 3000
ENTRYPOINT ["node", "dist/apps/cli/src/main.js"]
CMD ["serve", "--host", "0.0.0.0", "--data", "/data"]
